#pragma once

#include "core/dsp/BandSpread.h"
#include "core/dsp/Spectrum.h"

#include <span>

// Building a covariance between output channels, and making noise that has it.
namespace sough {

/// Where channels `row` and `column` (not above `row`) meet in a lower triangle that is stored row by row.
constexpr std::size_t pairIndex(std::size_t row, std::size_t column) noexcept
{
    return row * (row + 1) / 2 + column;
}

struct ChannelGain {
    std::size_t channel;
    float gain;
};

/// Adds a noise with `bandPowers` that reaches the channels with `gains`, in rising order of channel.
/// `covariance` holds `bandCount` numbers for each pair. `correlation` scales all pairs of two different channels.
void addToCovariance(std::span<const ChannelGain> gains, const float *bandPowers, std::size_t bandCount,
                     float correlation, float *covariance) noexcept;

/// Turns independent noises in the listed `channels` of `spectra` into noises with the covariance, bin by bin.
/// `scratch` holds kVectorFloats numbers for each pair.
void imposeCovariance(const BandSpread &spread, const float *covariance, std::span<const std::size_t> channels,
                      float *scratch, std::span<Spectrum> spectra) noexcept;

/// Between the ears the covariance differs from bin to bin, and is complex.
struct EarCovariance {
    FloatBuffer left;
    FloatBuffer right;
    /// The mean of left times the conjugate of right.
    Spectrum cross;

    explicit EarCovariance(std::size_t binCount) : left(binCount), right(binCount), cross(binCount) {}

    void clear() noexcept
    {
        std::ranges::fill(left, 0.0F);
        std::ranges::fill(right, 0.0F);
        cross.clear();
    }
};

/// How one direction reaches the ears, bin by bin.
struct EarResponse {
    FloatBuffer left;
    FloatBuffer right;
    /// By how many frame lengths the left ear is ahead of the right.
    float leadTurnsPerBin = 0;

    explicit EarResponse(std::size_t binCount) : left(binCount), right(binCount) {}
};

void addToCovariance(const EarResponse &response, const BandSpread &spread, const float *bandPowers, float correlation,
                     EarCovariance &covariance) noexcept;

void imposeCovariance(const EarCovariance &covariance, Spectrum &left, Spectrum &right) noexcept;

} // namespace sough
