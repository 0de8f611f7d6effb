#pragma once

#include "core/scene/generator/Cell.h"

// Nearly all the sound of moving water is that of the air bubbles that it traps.
namespace sough {

/// Minnaert's law: a bubble rings at 3.3 kHz over its radius in millimetres.
constexpr double bubbleHz(double radiusMm) noexcept
{
    return 3300 / radiusMm;
}

/// One bubble. Large ones ring longest. As it nears the surface it has less water to
/// move, so its pitch rises: by the share `climb` before it has died away.
Ring bubble(double hz, double levelDb, double climb) noexcept;

/// A cloud of bubbles, of which the loudest are heard one by one.
struct Bubbles {
    double lowestHz;
    double octaves;
    /// Of a weak one at the lowest pitch.
    double levelDb;
    double fallDbPerOctave;

    Ring draw(Dice &dice) const noexcept;
    /// A drop that falls back: its slap, and then the few bubbles that its crater closes on.
    void splash(Cell &cell, double seconds, Dice &dice) const noexcept;
};

/// The longest that a bubble or a splash lasts.
constexpr double kBubbleReachSeconds = 0.08;

} // namespace sough
