#pragma once

#include "core/dsp/Random.h"

#include <span>
#include <vector>

namespace sough {

/// One knock of a ball on a plate's centre line.
struct Knock {
    double seconds = 0;
    /// Along the plate, from 0 to 1.
    double place = 0;
    double strength = 1;
};

/// A ball that rolls at a steady speed between two places, and meets bumps at uneven times.
struct Crossing {
    double seconds = 3;
    double fromPlace = 0.06;
    double toPlace = 0.94;
    double shortestGapSeconds = 0.008;
    double longestGapSeconds = 0.03;
    RandomKey key = 1;

    std::vector<Knock> knocks() const;
};

/// A thin rectangular plate, simply supported on all sides. As it stands, it is the fibreboard of figure 6 of Lee,
/// Depalle and Scavone.
struct Plate {
    double lengthMetres = 0.95;
    double widthMetres = 0.25;
    double thicknessMetres = 0.02;
    /// The root of Young's modulus over the density and over one less the square of Poisson's ratio.
    double waveMetresPerSecond = 2260;
    double lossFactor = 0.025;
    /// How long the ball presses at each knock. Modes above about its inverse are hardly excited.
    double touchSeconds = 1.5e-4;

    /// Of the mode with so many half waves along and across.
    double modeHz(double along, double across = 1) const noexcept;
    /// Its vibration near the far end, as a sum of modes, at the reference rate and with a peak of 1.
    /// A knock cannot excite a mode that has a node under it, so notches lie at modeHz(n / place).
    std::vector<float> ring(std::span<const Knock> knocks, double seconds) const;
};

} // namespace sough
