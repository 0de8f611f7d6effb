#pragma once

#include "core/dsp/Random.h"
#include "core/models/usable/Circuit.h"

namespace sough {

/// A short stretch of a passage that is taken from elsewhere in the sound, so that other events come than did there.
struct Patch {
    /// In the time played. Empty if there is none.
    TimeRange range = {};
    /// The time in the sound less the time played.
    double shiftSeconds = 0;
};

/// Each stretch of this much of the time played can have one patch, of about half its length.
constexpr double kPatchCellSeconds = 0.4;

/// A patch within `cell`, of a passage that is read with `shiftSeconds`. It is the first of a few random ones that
/// meets the passage at both ends as smoothly as the sound runs by itself, so a swell gets none. The best of them would
/// too often be the same bland stretch. Suits the audio thread.
Patch findPatch(const Layers &layers, const Circuit &circuit, TimeRange cell, double shiftSeconds,
                RandomKey key) noexcept;

} // namespace sough
