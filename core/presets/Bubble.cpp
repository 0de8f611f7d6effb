#include "core/presets/Bubble.h"

#include "core/dsp/Units.h"

#include <algorithm>

namespace sough {

Ring bubble(double hz, double levelDb, double climb) noexcept
{
    // The damping of its amplitude: by the churning of the water, and by radiation and heat.
    const double perSecond = 35 + hz * (0.043 + 0.0014 * std::sqrt(hz));
    const double fallSeconds = std::max(2.2 / perSecond, 0.002);
    return {.hz = hz,
            .glideHzPerSecond = climb * hz / fallSeconds,
            .riseSeconds = std::clamp(3 / hz, 0.0008, 0.01),
            .fallSeconds = fallSeconds,
            .levelDb = levelDb};
}

Ring Bubbles::draw(Dice &dice) const noexcept
{
    constexpr double kHighestBubbleHz = 15000;
    // Few are as large as the largest.
    const double up = std::min(octaves, std::log2(kHighestBubbleHz / lowestHz)) * std::pow(dice.between(0, 1), 0.75);
    // Most are born deep, where they are weak and steady. One near the surface is loud, and climbs.
    const double shallowness = dice.between(0, 1);
    const double strengthDb = -7.5 * std::log10(1 - 0.99 * shallowness);
    const double climb = dice.between(-0.06, 0.06 + 0.2 * shallowness);
    return bubble(lowestHz * std::exp2(up), levelDb - fallDbPerOctave * up + strengthDb, climb);
}

void Bubbles::splash(Cell &cell, double seconds, Dice &dice) const noexcept
{
    const double place = dice.between(0, 1);
    const Ring first = draw(dice);
    const Hump slap{.centreHz = 4500 * std::exp2(dice.between(-1, 1)), .riseDbPerOctave = 11, .fallDbPerOctave = 12};
    cell.add(seconds, Crack{.hump = slap, .levelDb = first.levelDb + 6, .decaySeconds = 9e-4}, place);
    cell.add(seconds + dice.between(0.002, 0.012), first, place);
    const double laterSeconds = dice.between(0.005, 0.025);
    cell.add(seconds + laterSeconds, draw(dice), place);
}

} // namespace sough
