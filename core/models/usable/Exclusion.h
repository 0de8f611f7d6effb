#pragma once

#include "core/models/UsableParts.h"

#include <string>

namespace sough {

/// Which parts of a recording lengthening and looping are to leave out.
struct Exclusion {
    enum class Search : std::uint8_t {
        None,
        /// The fades and the digital silence of an otherwise steady recording.
        Fades,
        /// Those, and lone events that stand far out.
        Auto,
    };

    Search search = Search::Fades;
    /// In the time of the whole file, whichever part of it is analysed. One may end at infinity.
    std::vector<TimeRange> ranges = {};

    /// From `none`, or a list such as `auto,2-3.5,1:20-` of `fades`, `auto` and ranges. Throws Error.
    static Exclusion parse(std::string_view text);
    /// What parse() reads back.
    std::string text() const;

    bool operator==(const Exclusion &) const = default;
};

} // namespace sough
