#pragma once

#include <algorithm>
#include <cmath>

// Callers whose number is a control. The first is the nearest.
namespace sough {

/// They stand evenly over the ground, so it falls as one over the number. The last fades in as the count grows.
inline double powerInCrowd(double count, int index) noexcept
{
    return std::clamp(count - index, 0.0, 1.0) / (1 + index);
}

/// Along the source's arc. The golden section keeps any number of them well apart.
inline double placeInCrowd(int index) noexcept
{
    return std::fmod(0.5 + 0.382 * index, 1.0);
}

} // namespace sough
