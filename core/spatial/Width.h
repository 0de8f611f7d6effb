#pragma once

#include <array>
#include <cstddef>
#include <numbers>

// A wide source is eight uncorrelated secondary sources, 45 degrees apart on the great circle through the source
// that is level where it passes the source. The first lies in the source's direction.
namespace sough {

constexpr std::size_t kSecondaryCount = 8;
constexpr float kDiagonal = std::numbers::sqrt2_v<float> / 2;
/// Of each secondary's angle to the left: 0, ±45, ±90, ±135 and 180. Nearest first, so a narrow source uses few.
constexpr std::array<float, kSecondaryCount> kSecondaryCosines{1, kDiagonal,  kDiagonal,  0,
                                                               0, -kDiagonal, -kDiagonal, -1};
constexpr std::array<float, kSecondaryCount> kSecondarySines{0, kDiagonal, -kDiagonal, 1, -1, kDiagonal, -kDiagonal, 0};

/// The share of the power for a secondary 0 to 4 steps away. The power lies evenly over the arc, and each bit of it
/// goes to its two nearest secondaries in linear shares: nothing is lost, and every degree of width counts.
std::array<double, 5> secondaryShares(double widthDeg) noexcept;

struct Spread {
    double widthDeg = 0;
    double correlation = 1;
};

/// The width and correlation with which a source ahead has this correlation in stereo.
/// Width alone goes no lower than 0.6, at 180 degrees. Below that the source closes round the listener.
Spread spreadForCorrelation(double stereoCorrelation) noexcept;

} // namespace sough
