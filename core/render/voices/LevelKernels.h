#pragma once

#include "core/dsp/FineBands.h"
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
void addTapPowers(std::span<const LevelTap> taps) noexcept;

/// Applies gain and air to powers that have had more done to them.
void applyPath(FineValues &powers, float gainDb, float airMetres) noexcept;

} // namespace sough
