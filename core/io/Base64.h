#pragma once

#include <string>
#include <string_view>

namespace sough {

std::string toBase64(std::string_view bytes);
/// Throws Error at a character that is not of RFC 4648's alphabet.
std::string fromBase64(std::string_view text);

} // namespace sough
