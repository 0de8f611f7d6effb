#pragma once

#include <string_view>

namespace sough::test {

/// One of the parsers that we wrote, with a first use of whatever it accepts.
struct Parser {
    std::string_view name;
    void (*read)(std::string_view bytes);
};

/// table, scene, sound, record, wav or words. Null for any other name.
const Parser *findParser(std::string_view name);

/// A refusal by Error is as good as success. Any other exception, such as for samples that are not finite, is a fault.
void tryParser(const Parser &parser, std::string_view bytes);

} // namespace sough::test
