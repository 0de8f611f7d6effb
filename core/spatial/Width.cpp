#include "core/spatial/Width.h"

#include "core/dsp/Units.h"

namespace sough {
namespace {

/// The area under a triangle of height 1 from -1 to 1, up to `position`.
double triangleArea(double position) noexcept
{
    const double inside = std::clamp(position, -1.0, 1.0);
    return 0.5 + inside - inside * std::abs(inside) / 2;
}

/// A secondary at azimuth a gives each stereo channel half of its power on average, and their product |cos a| / 2.
double stereoCorrelationAt(double widthDeg) noexcept
{
    const std::array<double, 5> shares = secondaryShares(widthDeg);
    return shares[0] + shares[4] + std::numbers::sqrt2 * (shares[1] + shares[3]);
}

} // namespace

std::array<double, 5> secondaryShares(double widthDeg) noexcept
{
    const double halfSteps = std::clamp(widthDeg, 0.0, 360.0) / 90;
    std::array<double, 5> shares{1, 0, 0, 0, 0};
    for (std::size_t steps = 1; steps < shares.size() && halfSteps > 0; ++steps) {
        const double share = triangleArea(halfSteps - static_cast<double>(steps)) / (2 * halfSteps);
        // Both ends of the arc reach the secondary at the back.
        shares[steps] = steps == 4 ? 2 * share : share;
        shares[0] -= 2 * share;
    }
    return shares;
}

Spread spreadForCorrelation(double stereoCorrelation) noexcept
{
    if (const double floor = stereoCorrelationAt(180); stereoCorrelation < floor) {
        const double remaining = std::max(stereoCorrelation, 0.0) / floor;
        const double widthDeg = std::round(360 - 180 * remaining);
        return {.widthDeg = widthDeg,
                .correlation =
                    std::min(std::round(100 * remaining * floor / stereoCorrelationAt(widthDeg)) / 100, 1.0)};
    }
    int widthDeg = 0;
    while (widthDeg < 180 && stereoCorrelationAt(widthDeg + 0.5) > stereoCorrelation) {
        ++widthDeg;
    }
    return {.widthDeg = static_cast<double>(widthDeg), .correlation = 1};
}

} // namespace sough
