#pragma once

#include "core/base/Text.h"

#include <array>

namespace sough {

/// The permanent words for an enum's values, in the enum's order: files and commands use them.
template <class Enum, std::size_t Count> struct Names {
    std::array<std::string_view, Count> words;

    constexpr std::string_view of(Enum value) const { return words[static_cast<std::size_t>(value)]; }

    constexpr std::optional<Enum> find(std::string_view word) const
    {
        for (std::size_t index = 0; index < Count; ++index) {
            if (words[index] == word) {
                return static_cast<Enum>(index);
            }
        }
        return std::nullopt;
    }

    std::string joined(std::string_view separator) const { return sough::joined(words, separator); }
};

} // namespace sough
