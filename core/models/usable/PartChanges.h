#pragma once

#include "core/models/UsableParts.h"

// What becomes of the usable parts in edits. Those that are not set stay so.
namespace sough {

/// One part moved whole, as far as the sound's ends allow. It joins those that it reaches.
UsableParts movedPart(const UsableParts &parts, std::size_t index, double bySeconds);

/// Of `range` alone, as a sound of its length. A piece that was all excluded is all usable.
UsableParts croppedParts(const UsableParts &parts, TimeRange range);

/// Of two sounds that are aligned in proportion: what is usable in each that is heard. If that is nothing, the parts
/// of the stronger one.
UsableParts morphedParts(const UsableParts &first, const UsableParts &second, double amount, double durationSeconds);

/// The range `from` of a sound with the parts `clip` replaces `to`, which becomes usable or not as that was. `to` runs
/// backwards for a clip that is reversed. If that leaves nothing, all is usable.
UsableParts pastedParts(const UsableParts &parts, double durationSeconds, const UsableParts &clip, TimeRange from,
                        TimeRange to);

} // namespace sough
