#include "core/scene/generator/Chance.h"

namespace sough {

double drift(RandomKey key, double turns) noexcept
{
    const double whole = std::floor(turns);
    const std::int64_t knot = static_cast<std::int64_t>(whole);
    const double part = turns - whole;
    // A quadratic B-spline through even values, which has a deviation of 0.43.
    const double spline = uniform(key, knot) * (1 - part) * (1 - part) / 2 +
                          uniform(key, knot + 1) * (0.5 + part * (1 - part)) + uniform(key, knot + 2) * part * part / 2;
    return (2 * spline - 1) / 0.43;
}

double turbulence(RandomKey key, double turns, int octaves) noexcept
{
    // Kolmogorov's law: the speed of an eddy goes with the cube root of its size. Gusts near the ground fall off
    // faster.
    constexpr double kFall = 0.66;
    double sum = 0;
    double weight = std::sqrt(1 - kFall * kFall);
    for (int octave = 0; octave < octaves; ++octave, weight *= kFall, turns *= 2) {
        sum += weight * drift(childKey(key, octave), turns);
    }
    return sum;
}

} // namespace sough
