#include "core/io/Base64.h"

#include "core/base/Error.h"

#include <array>

namespace sough {
namespace {

constexpr std::string_view kAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

} // namespace

std::string toBase64(std::string_view bytes)
{
    std::string text;
    unsigned held = 0;
    int heldBits = 0;
    for (const char byte : bytes) {
        held = held << 8 | static_cast<unsigned char>(byte);
        for (heldBits += 8; heldBits >= 6; heldBits -= 6) {
            text.push_back(kAlphabet[held >> (heldBits - 6) & 63]);
        }
    }
    if (heldBits > 0) {
        text.push_back(kAlphabet[held << (6 - heldBits) & 63]);
    }
    return text.append((4 - text.size() % 4) % 4, '=');
}

std::string fromBase64(std::string_view text)
{
    std::array<unsigned, 256> digits{};
    digits.fill(64);
    for (unsigned digit = 0; digit < kAlphabet.size(); ++digit) {
        digits[static_cast<unsigned char>(kAlphabet[digit])] = digit;
    }
    std::string bytes;
    unsigned held = 0;
    int heldBits = 0;
    for (const char letter : text.substr(0, text.find_last_not_of('=') + 1)) {
        const unsigned digit = digits[static_cast<unsigned char>(letter)];
        if (digit > 63) {
            throw Error("it is damaged: its data is not Base64");
        }
        held = held << 6 | digit;
        if (heldBits += 6; heldBits >= 8) {
            heldBits -= 8;
            bytes.push_back(static_cast<char>(held >> heldBits));
        }
    }
    return bytes;
}

} // namespace sough
