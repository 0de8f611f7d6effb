#pragma once

#include "core/dsp/Random.h"

#include <cmath>

// The randomness that generators draw on. All of it is a function of a key.
namespace sough {

/// Smooth noise with a deviation of 1, never past 2.4, that takes a new turn at each whole number of `turns`.
double drift(RandomKey key, double turns) noexcept;
/// The same with faster and weaker drifts on top, each an octave above the last, as turbulence has.
double turbulence(RandomKey key, double turns, int octaves) noexcept;

/// A fixed series of random numbers. Draw one to a statement, or within braces: C++ does not order a call's arguments.
class Dice {
public:
    explicit Dice(RandomKey key) noexcept : m_key(key) {}

    /// Even between the two.
    double between(double least, double most) noexcept { return least + (most - least) * uniform(m_key, m_draws++); }
    /// Gaussian, with a deviation of 1.
    double normal() noexcept { return std::numbers::sqrt2 * gaussian(m_key, m_draws++).real(); }

private:
    RandomKey m_key;
    std::uint64_t m_draws = 0;
};

} // namespace sough
