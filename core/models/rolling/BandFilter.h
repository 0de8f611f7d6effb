#pragma once

#include <span>
#include <vector>

namespace sough {

/// A pair of zeros, with a pair of poles just behind them that keeps the valley narrow: equations 9 and 10 of Lee,
/// Depalle and Scavone. Both numbers are in radians a sample.
struct Notch {
    static constexpr double kNarrowest = 1e-3;
    static constexpr double kWidest = 1;

    float centre = 0;
    /// Between the points that are 3 dB above its floor.
    float width = 0;
};

/// What one subband of a contact rings with: resonances by linear prediction, and notches. It is always stable.
struct BandFilter {
    static constexpr std::size_t kHighestOrder = 64;
    static constexpr std::size_t kMostNotches = 32;

    std::vector<double> reflections;
    std::vector<Notch> notches;

    /// Finds the deepest valleys of a power spectrum, whose bins run from 0 to half the rate, takes them out, and fits
    /// poles to what is left. The spectrum is of a signal padded to about four times its length.
    static BandFilter fit(std::span<const double> powers, std::size_t order, std::size_t mostNotches);

    void apply(std::span<float> signal) const noexcept;
    double powerGainAt(double radians) const noexcept;
    /// Where the resonances alone have their maxima, in radians a sample.
    std::vector<double> peaks() const;
};

} // namespace sough
