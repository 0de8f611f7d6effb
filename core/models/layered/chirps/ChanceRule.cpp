#include "core/models/layered/chirps/ChanceRule.h"

#include <cmath>
#include <limits>

namespace sough {

double chancePeaks(double ratio) noexcept
{
    // Each unit of area holds about one exponential variable. The two constants are counted in white noise, and allow
    // for the error of a background that is measured.
    return 1.2 * std::exp(-ratio / 1.03);
}

float chirpRatioAmong(std::span<const float> ratios, double area) noexcept
{
    // Going down the peaks, the count less twice that of chance grows for as long as most of them are real.
    constexpr double kOdds = 2;
    // The log of the likelihood ratio between the count found and that of chance, for Poisson counts.
    constexpr double kLeastEvidence = 9;
    float least = std::numeric_limits<float>::infinity();
    double bestSurplus = 0;
    double count = 0;
    for (const float ratio : ratios) {
        const double chance = area * chancePeaks(ratio) + 1e-30;
        ++count;
        const double surplus = count - kOdds * chance;
        if (surplus > bestSurplus && count * std::log(count / chance) - count + chance > kLeastEvidence) {
            bestSurplus = surplus;
            least = ratio;
        }
    }
    return least;
}

} // namespace sough
