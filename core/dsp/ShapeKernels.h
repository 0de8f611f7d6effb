#pragma once

#include "core/dsp/FineBands.h"

#include <span>

// Spectra in bands, made from a few numbers.
namespace sough {

/// Adds a rounded peak, with straight sides in dB over octaves, whose band powers sum to `power`.
void addHump(float centreOctave, float riseDbPerOctave, float fallDbPerOctave, float power,
             BandValues &powers) noexcept;
/// For 32 or 128 bands.
void raiseBands(std::span<const float> gainsDb, std::span<float> powers) noexcept;
/// As splitBands(), with each band tilted to the slope between its neighbours, so that the spectrum has no stairs.
FineValues splitSmoothly(const BandValues &powers, const FineValues &shares) noexcept;

} // namespace sough
