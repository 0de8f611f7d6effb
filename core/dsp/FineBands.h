#pragma once

#include "core/dsp/ErbBands.h"

#include <cmath>

// Each of the 32 bands has four fine ones, for colour, pitch and equalisers.
namespace sough {

constexpr std::size_t kFineParts = 4;
constexpr std::size_t kFineBandCount = kFineParts * kBandCount;

using FineValues = std::array<float, kFineBandCount>;

inline double fineCentreHz(std::size_t fine) noexcept
{
    return hzAtBandPosition((static_cast<double>(fine) + 0.5) / kFineParts);
}

/// Each fine band's share of its band's width in hertz.
const FineValues &flatShares() noexcept;

/// Each band's power times the shares of its fine bands.
FineValues splitBands(const BandValues &powers, const FineValues &shares) noexcept;
BandValues joinBands(const FineValues &powers) noexcept;

/// Multiplies every frequency by `ratio`. What leaves the range of hearing is made up for
/// by raising the rest, by 13 dB at most.
void shiftBands(FineValues &powers, double ratio) noexcept;

inline double pitchRatio(double semitones) noexcept
{
    return std::exp2(semitones / 12);
}

} // namespace sough
