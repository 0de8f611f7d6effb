#include "tests/support/Parsers.h"

#include <cstdint>
#include <cstdlib>

/// libFuzzer's entry. SOUGH_PARSER names the parser.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *bytes, std::size_t size)
{
    static const char *const name = std::getenv("SOUGH_PARSER");
    static const sough::test::Parser *const parser = sough::test::findParser(name != nullptr ? name : "");
    if (parser == nullptr) {
        std::abort();
    }
    sough::test::tryParser(*parser, {reinterpret_cast<const char *>(bytes), size});
    return 0;
}
