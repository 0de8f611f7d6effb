#pragma once

#include <bit>
#include <cstdint>
#include <istream>
#include <string>

// For the readers of headers, which trust no size that a file states.
namespace sough {

/// Padded with zeros past the end of the file.
inline std::string bytesAt(std::istream &file, std::uint64_t offset, std::size_t count)
{
    std::string bytes(count, '\0');
    file.clear();
    file.seekg(static_cast<std::streamoff>(offset));
    file.read(bytes.data(), std::ssize(bytes));
    return bytes;
}

inline std::uint64_t sizeOf(std::istream &file)
{
    file.clear();
    return static_cast<std::uint64_t>(file.seekg(0, std::ios::end).tellg());
}

/// 0 if it does not lie within `bytes`.
template <class Word> Word wordAt(std::string_view bytes, std::size_t offset, std::endian order = std::endian::little)
{
    std::uint64_t word = 0;
    for (std::size_t byte = 0; byte < sizeof(Word) && offset + sizeof(Word) <= bytes.size(); ++byte) {
        word |= std::uint64_t{static_cast<unsigned char>(bytes[offset + byte])}
                << (8 * (order == std::endian::little ? byte : sizeof(Word) - 1 - byte));
    }
    return static_cast<Word>(word);
}

} // namespace sough
