#pragma once

#include "core/scene/generator/Cell.h"

// What is common to things that fall from the sky.
namespace sough {

/// They land evenly over the ground, so the energy of one follows one over its distance squared. This is how much
/// louder one is than the farthest that is heard singly: up to 18 dB.
double drawNearnessDb(Dice &dice) noexcept;

/// A roof of thin panels. A blow sets one panel drumming, and one of its modes rings on.
struct Roof {
    /// Its panels have the same modes for as long as this is the same.
    RandomKey key;
    /// A longer blow reaches only lower modes.
    double blowHz;

    /// `levelDb` is that of a Crack with the same energy.
    void strike(Cell &cell, double seconds, double levelDb, double place, Dice &dice) const noexcept;
    /// The spectrum of many blows.
    Hump drumming() const noexcept { return {.centreHz = blowHz, .riseDbPerOctave = 6, .fallDbPerOctave = 5}; }
};

constexpr double kRoofReachSeconds = 0.09;

} // namespace sough
