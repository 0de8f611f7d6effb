#pragma once

#include "core/models/Layers.h"

// Changes of time alone. Pitch stays, and crackles and chirps move without being smeared.
namespace sough {

/// What was at `fromSeconds` comes to be at `toSeconds`.
struct WarpPoint {
    double fromSeconds = 0;
    double toSeconds = 0;
};

/// The factor on the energy of a crackle or a chirp that keeps the layer's level as a stretch thins it out.
/// It stops at 6 dB, or a long stretch would turn each into a bang.
constexpr double crackleGainFor(double stretch) noexcept
{
    return std::min(stretch, 4.0);
}

Layers stretched(const Layers &layers, double stretch);
Layers reversed(const Layers &layers);
/// Time runs straight between the points, from 0:0, and at its own pace after the last.
Layers warped(const Layers &layers, std::vector<WarpPoint> points);
/// Where warped() puts one time.
double warpedSeconds(std::span<const WarpPoint> points, double seconds) noexcept;
/// Throws Error if no sound can be so long, or so short.
void checkResultLength(double seconds);
/// Throws Error unless both times rise from point to point.
void checkWarp(const std::vector<WarpPoint> &points);

} // namespace sough
