#pragma once

#include "core/dsp/FftBatch.h"
#include "core/dsp/ThreadPool.h"
#include "core/dsp/Units.h"

#include <span>

namespace sough {

/// A complex sequence for each subband, over time or over frequency.
struct Rows {
    Rows(std::size_t rowCount, std::size_t rowLength)
        : count(rowCount), length(rowLength), values(rowCount * paddedCount(rowLength))
    {
    }

    Complex *operator[](std::size_t row) noexcept { return &values[row * paddedCount(length)]; }
    const Complex *operator[](std::size_t row) const noexcept { return &values[row * paddedCount(length)]; }

    std::size_t count;
    std::size_t length;
    ComplexBuffer values;
};

// The demodulated STFT of Liao et al., equations 1, 2 and 16, of a circular waveform.

/// A Hann window of 10.7 ms, near the paper's 12.8.
constexpr std::size_t kSubbandWindowFrames = 512;
constexpr std::size_t kSubbandHopFrames = 128;
constexpr double kSubbandRateHz = static_cast<double>(kReferenceRateHz) / kSubbandHopFrames;
constexpr double kSubbandSpacingHz = static_cast<double>(kReferenceRateHz) / kSubbandWindowFrames;
/// Up to 20 kHz.
constexpr std::size_t kSubbandCount = 214;
/// A waveform's length is a multiple of this: whole turns of every carrier, and whole vectors of hops.
constexpr std::size_t kSubbandUnitFrames = kSubbandHopFrames * kVectorFloats;

/// The rows' mean squared magnitudes add up to the waveform's mean square.
void splitIntoSubbands(const FloatBuffer &samples, ThreadPool &workers, Rows &subbands);
/// The waveform whose subbands are nearest to these.
FloatBuffer joinSubbands(const Rows &subbands, ThreadPool &workers);

} // namespace sough
