#include "core/presets/Impact.h"

#include "core/dsp/Units.h"

namespace sough {

double drawNearnessDb(Dice &dice) noexcept
{
    return -dbFromPower(dice.between(0.015, 1));
}

void Roof::strike(Cell &cell, double seconds, double levelDb, double place, Dice &dice) const noexcept
{
    // A plate's modes lie evenly in frequency.
    constexpr double kModeGapHz = 110;
    const double mode = std::floor(blowHz * std::exp2(dice.between(-0.7, 1.8)) / kModeGapHz);
    const double hz = kModeGapHz * (mode + 0.5 + uniform(key, static_cast<int>(mode)));
    const double fallSeconds = std::min(20 / hz, 0.05);
    cell.add(seconds, Ring{.hz = hz, .riseSeconds = 0.001, .fallSeconds = fallSeconds, .levelDb = levelDb - 15}, place);
    cell.add(seconds, Swell{.hump = drumming(), .levelDb = levelDb - 12, .decaySeconds = 0.011});
}

} // namespace sough
