#pragma once

#include "core/dsp/FftBatch.h"
#include "core/dsp/FineBands.h"
#include "core/dsp/Random.h"

// A whole take as one spectrum. A bin's squared magnitude is the mean square that it adds.
namespace sough {

/// The first bin of each fine band, and one past the last, for a waveform of `frames` at the reference rate.
std::vector<std::size_t> fineEdgeBins(std::size_t frames);

ComplexBuffer binsOf(const FloatBuffer &samples);
FloatBuffer samplesOf(ComplexBuffer bins, double gain = 1);

FineValues finePowers(const ComplexBuffer &bins);
/// Gives each fine band its power exactly, and empties the bins outside them.
void imposeFinePowers(const FineValues &powers, ComplexBuffer &bins);
/// Gaussian noise with exactly these powers.
ComplexBuffer noiseBins(const FineValues &powers, std::size_t frames, RandomKey key);

double totalOf(const FineValues &powers) noexcept;
/// With no band more than 120 dB under the total, so that every band can be divided by.
FineValues floored(FineValues powers) noexcept;
/// The same, scaled to a total of 1.
FineValues normalised(const FineValues &powers) noexcept;
/// Of white noise.
FineValues whitePowers();

} // namespace sough
