#pragma once

#include "core/spatial/Hrtf.h"

namespace sough {

/// What the ears can tell of one measured direction.
struct EarCues {
    Direction direction;
    /// Left ear, then right.
    std::array<FloatBuffer, 2> magnitudes;
    /// How far the left ear is ahead.
    float leadSeconds = 0;
};

/// Magnitudes come `binHz` apart whatever the set's rate, and are held level past the end of its band.
/// Throws Error if the set is empty, silent, not finite, or leaves a quarter of the horizon unmeasured.
std::vector<EarCues> analyseHrirs(const HrirSet &set, double binHz, std::size_t binCount);

} // namespace sough
