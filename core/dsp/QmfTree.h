#pragma once

#include "core/dsp/Units.h"

#include <array>
#include <span>
#include <vector>

// The tree of quadrature mirror filters of Lee, Depalle and Scavone: three splits, each of the low half of the last.
// Its filters have linear phase and their delays are undone, so sample n of a band lies at n times its decimation.
namespace sough {

constexpr std::size_t kQmfBandCount = 4;
/// From the lowest band up. At the reference rate the bands meet at 3, 6 and 12 kHz.
constexpr std::array<std::size_t, kQmfBandCount> kDecimations{8, 8, 4, 2};
/// The filters reach less than this far. A signal with as much silence at each end comes back whole.
constexpr std::size_t kQmfReachFrames = 256;

using QmfBands = std::array<std::vector<float>, kQmfBandCount>;

/// A band's mean square is the signal's mean square in it. The length is rounded up to a multiple of 8.
QmfBands splitSubbands(std::span<const float> signal);
/// The bands' lengths must suit their decimations.
std::vector<float> mergeSubbands(const QmfBands &bands);

/// The frequency that a band holds at `radians` a sample. Decimation turns all but the lowest upside down.
constexpr double subbandHz(std::size_t band, double radians) noexcept
{
    const double widthHz = kReferenceRateHz / (2.0 * static_cast<double>(kDecimations[band]));
    return widthHz * (band == 0 ? radians / kPi : 2 - radians / kPi);
}

} // namespace sough
