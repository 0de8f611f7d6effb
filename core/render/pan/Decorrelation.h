#pragma once

#include <algorithm>
#include <cmath>

namespace sough {

/// A crackle or a partial has no second noise to mix in, so its channels are loosened by turning their phases.
/// Phases that are Gaussian with this deviation, in radians, scale the mean correlation by `correlation`.
inline float phaseDeviationFor(float correlation) noexcept
{
    return correlation < 1 ? std::sqrt(-std::log(std::max(correlation, 0.01F))) : 0;
}

} // namespace sough
