#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace sough {

constexpr std::size_t kBandCount = 32;
constexpr double kLowestHz = 20;
constexpr double kHighestHz = 20000;

/// One number for each band, from the lowest up.
using BandValues = std::array<float, kBandCount>;

/// Where a frequency lies on the ERB scale, counted in bands: 0 at 20 Hz and 32 at 20 kHz.
double bandPosition(double hz) noexcept;
double hzAtBandPosition(double position) noexcept;

inline double bandCentreHz(std::size_t band) noexcept
{
    return hzAtBandPosition(static_cast<double>(band) + 0.5);
}

/// The edges of the lowest `bands` bands, each cut into `parts` equal parts.
std::vector<double> bandEdgesHz(std::size_t bands = kBandCount, std::size_t parts = 1);

} // namespace sough
