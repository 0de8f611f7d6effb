#pragma once

#include "core/models/Envelope.h"

#include <span>

namespace sough {

/// One reading of an envelope on its way to the listener.
struct LevelTap {
    RowBlend rows;
    /// Multiplies the power.
    float weight;
    float gainDb;
    float airMetres;
    /// The 32 sums that it adds to.
    float *powers;
};

/// Interpolates, applies gain and air, and converts to power: all in dB, so one exponential serves.
/// `airDbPerMetre` has a value for each band.
void addTapPowers(std::span<const LevelTap> taps, const float *airDbPerMetre) noexcept;

/// Applies gain and air to powers that have had more done to them. Their count is a multiple of kVectorFloats.
void applyPath(std::span<float> powers, float gainDb, float airMetres, const float *airDbPerMetre) noexcept;

} // namespace sough
