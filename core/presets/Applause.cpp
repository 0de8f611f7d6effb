#include "core/dsp/Units.h"
#include "core/presets/Crowd.h"
#include "core/presets/Families.h"
#include "core/presets/Rhythm.h"

namespace sough {
namespace {

constexpr ControlFields kApplauseControls{
    {.id = "people",
     .label = "People",
     .minimum = 1,
     .maximum = 500,
     .decimals = 0,
     .logarithmic = true,
     .tip = "From one pair of hands to a full hall"},
    {.id = "pace",
     .label = "Pace",
     .unit = "claps/s",
     .minimum = 2,
     .maximum = 7,
     .decimals = 1,
     .setsPace = true,
     .tip = "How fast each person claps: from polite to delighted"},
};

constexpr int kClappersHeardApart = 24;
/// The hall's answer to each clap of these is followed. That to the others is steady.
constexpr int kClappersEchoed = 3;

struct Clapper {
    Clapper(const Instant &now, int index) noexcept
        : rhythm{.key = now.keyOf(index),
                 .perTurn = index == 0 ? 1 : 0.75 + 0.5 * uniform(now.keyOf(-1), index),
                 .wander = 0.8,
                 .jitter = 0.12},
          hz(1400 * std::exp2(1.6 * uniform(now.keyOf(-2), index) - 0.8))
    {
    }

    Rhythm rhythm;
    /// The air between the palms is a resonator. Cupped hands sound lower than flat ones.
    double hz;
};

/// In a larger crowd the listener sits farther from the nearest.
double clapDb(double people, int index) noexcept
{
    const double gap = std::pow(people, 0.15);
    return -18.5 + dbFromPower(std::clamp(people - index, 0.0, 1.0) / (gap + 0.6 * index));
}

void drawApplauseRow(const Instant &now, Row &row) noexcept
{
    // The time constant of the hall's power: 60 dB in 1.2 s.
    constexpr double kHallSeconds = 0.09;
    const double people = now.controls[0];
    const double pace = now.controls[1];
    double echoPower = 0;
    for (int index = 0; index < std::min<double>(people, kClappersEchoed); ++index) {
        const double power = powerFromDb(clapDb(people, index) - 19);
        Clapper(now, index).rhythm.before(now.phase, 10 * kHallSeconds * pace, [&](double ageTurns, std::int64_t) {
            const double ageSeconds = ageTurns / pace;
            echoPower += power * std::min(ageSeconds / 0.02, 1.0) * std::exp(-ageSeconds / kHallSeconds);
        });
    }
    const double others = std::max(people - kClappersEchoed, 0.0);
    const double crowdPower =
        std::pow(others, 0.7) * pace * powerFromDb(-55.5 + 1.1 * turbulence(now.keyOf(-3), 1.5 * now.seconds, 4));
    Hump{.centreHz = 1500, .riseDbPerOctave = 8, .fallDbPerOctave = 9}.addTo(row.powers, echoPower + crowdPower);
    row.ripple(now.keyOf(-4), 40 * now.seconds, 1.5);
}

void drawApplauseEvents(const Instant &now, Cell &cell) noexcept
{
    for (int index = 0; index < std::min<double>(now.controls[0], kClappersHeardApart); ++index) {
        const Clapper clapper(now, index);
        clapper.rhythm.during(now, cell, [&](double seconds, std::int64_t number) {
            Dice dice = clapper.rhythm.diceOf(number);
            const double hz = clapper.hz * std::exp2(dice.between(-0.2, 0.2));
            const double levelDb = clapDb(now.controls[0], index) + dice.between(-7, 4);
            const double place = placeInCrowd(index);
            const Hump slap{.centreHz = 1.15 * hz, .riseDbPerOctave = 10, .fallDbPerOctave = 6.5};
            cell.add(seconds, Crack{.hump = slap, .levelDb = levelDb, .decaySeconds = 0.001, .tailShare = 0.35}, place);
            // The hollow closes as it rings, so its pitch rises.
            cell.add(seconds,
                     Ring{.hz = hz,
                          .glideHzPerSecond = 30 * hz,
                          .riseSeconds = 0.0007,
                          .fallSeconds = 8 / hz,
                          .levelDb = levelDb - 6},
                     place);
        });
    }
}

constexpr Generator kApplause{.controls = kApplauseControls,
                              .lengthSeconds = [](const ControlValues &) noexcept { return 12.0; },
                              .pace = [](const ControlValues &values) noexcept { return values[1]; },
                              .drawRow = drawApplauseRow,
                              .hopsPerRow = 2,
                              .longBands = 4,
                              .drawEvents = drawApplauseEvents,
                              .mostEvents = 24,
                              .reachSeconds = 0.02,
                              .stereoCorrelation = 0.4};

} // namespace

std::vector<Preset> applausePresets()
{
    return {{.name = "applause",
             .summary = "A hall of people clapping",
             .family = "People and places",
             .generator = &kApplause,
             .values = {80, 4.5}}};
}

} // namespace sough
