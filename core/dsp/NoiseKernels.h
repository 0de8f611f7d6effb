#pragma once

#include "core/base/Names.h"
#include "core/dsp/BandSpread.h"
#include "core/dsp/Random.h"
#include "core/dsp/Spectrum.h"

#include <span>

// Drawing, shaping and mixing noise spectra, on the best instruction set that the processor has.
namespace sough {

/// The two noise spectra of Verron et al. Unit magnitudes with random phases fluctuate less than Gaussian bins.
enum class NoiseKind : std::uint8_t { Gaussian, Unit };
constexpr Names<NoiseKind, 2> kNoiseKindNames{{"gaussian", "unit"}};

/// Fills `noise` with independent bins of mean power 1 that depend on `key` alone.
void drawNoise(RandomKey key, NoiseKind kind, Spectrum &noise) noexcept;

/// The amplitude of each of spread.binCount bins.
void spreadAmplitudes(const BandSpread &spread, const float *bandPowers, float *amplitudes) noexcept;

/// Multiplies each bin by its amplitude.
void shapeSpectrum(const float *amplitudes, Spectrum &spectrum) noexcept;

/// The sum of the bins' squared magnitudes.
float spectrumPower(const Spectrum &spectrum) noexcept;

/// sum += gain * part
void mixSpectrum(const Spectrum &part, std::complex<float> gain, Spectrum &sum) noexcept;

/// sum += gain * part, filtered by `magnitudes` and advanced in time by `leadTurnsPerBin` frame lengths.
void mixFiltered(const Spectrum &part, std::complex<float> gain, const float *magnitudes, float leadTurnsPerBin,
                 Spectrum &sum) noexcept;

struct WeightedRow {
    const float *values;
    float weight;
};

/// Overwrites `sum`, a multiple of kVectorFloats long, with the weighted sum of the rows.
void sumRows(std::span<const WeightedRow> rows, std::span<float> sum) noexcept;

/// sum += a * b, for a multiple of kVectorFloats values.
void addProducts(const float *a, const float *b, std::size_t count, float *sum) noexcept;

} // namespace sough
