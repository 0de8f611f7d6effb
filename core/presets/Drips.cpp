#include "core/dsp/Units.h"
#include "core/presets/Bubble.h"
#include "core/presets/Crowd.h"
#include "core/presets/Families.h"
#include "core/presets/Rhythm.h"

#include <utility>

namespace sough {
namespace {

constexpr ControlFields kDripsControls{
    {.id = "rate",
     .label = "Drips",
     .unit = "/s",
     .minimum = 0.2,
     .maximum = 10,
     .decimals = 1,
     .logarithmic = true,
     .setsPace = true,
     .tip = "How often a drop falls, from all the roof together"},
    {.id = "bubbles",
     .label = "Bubble radius",
     .unit = "mm",
     .minimum = 1,
     .maximum = 6,
     .decimals = 1,
     .logarithmic = true,
     .tip = "Small bubbles plink, and large ones plop"},
    {.id = "pools", .label = "Pools", .tip = "From drops that tick on bare rock to drops that all ring in water"},
    {.id = "echo",
     .label = "Echo",
     .unit = "s",
     .minimum = 0.3,
     .maximum = 6,
     .decimals = 1,
     .logarithmic = true,
     .tip = "How long the cave takes to fall silent, by 60 dB"},
};

/// Each stalactite fills and lets go at its own pace. These are their shares of the drips, the nearest first.
constexpr std::array kStalactiteShares{0.19, 0.11, 0.27, 0.07, 0.22, 0.14};

Rhythm dripping(const Instant &now, int stalactite) noexcept
{
    return {.key = now.keyOf(stalactite),
            .perTurn = kStalactiteShares[static_cast<std::size_t>(stalactite)],
            .wander = 0.6,
            .jitter = 0.3};
}

/// One stalactite's drops are of a size.
double stalactiteHz(const Instant &now, int stalactite) noexcept
{
    return bubbleHz(now.controls[1]) * std::exp2(1.6 * (placeInCrowd(stalactite) - 0.5));
}

struct Drip {
    Drip(const Instant &now, int stalactite, Dice &dice) noexcept
    {
        // No two craters close alike.
        const double hz = stalactiteHz(now, stalactite) * std::exp2(dice.between(-0.2, 0.2));
        const double levelDb = -17 - 2.2 * stalactite + dice.between(-6, 2);
        const double wetness = std::clamp(5 * (1.2 * now.controls[2] - dice.between(0, 1)), 0.0, 1.0);
        // In still water a bubble starts at once and rings on. The few that are just under the surface climb far.
        plink = bubble(hz, levelDb + dbFromPower(wetness), 0);
        plink.riseSeconds = 0.0006;
        plink.fallSeconds = std::min(1.8 * plink.fallSeconds, 0.07);
        plink.glideHzPerSecond = 0.6 * std::pow(dice.between(0, 1), 3) * hz / plink.fallSeconds;
        tick = {.hump = {.centreHz = 3.5 * hz, .riseDbPerOctave = 10, .fallDbPerOctave = 10},
                .levelDb = levelDb + 1 - 8 * wetness,
                .decaySeconds = 4e-4};
    }

    Crack tick;
    Ring plink;
};

/// Half the echo of each stalactite's last drip is a tone. Its skirts, and earlier echoes, are in the bed.
constexpr std::array<double, kStalactiteShares.size()> kEchoWidthsHz{80, 80, 80, 80, 80, 80};

void drawDripsRow(const Instant &now, Row &row) noexcept
{
    constexpr double kFirstEchoSeconds = 0.025;
    const double perSecond = now.controls[0];
    const double echoSeconds = now.controls[3];
    double ticksPower = 0;
    for (int stalactite = 0; stalactite < std::ssize(kStalactiteShares); ++stalactite) {
        // The echo fills the cave, so that of a far drip is nearly as loud as that of a near one.
        const double gainDb = -20 + 1.4 * stalactite;
        const std::size_t slot = static_cast<std::size_t>(stalactite);
        row.setTone(slot, stalactiteHz(now, stalactite), kSilenceDb);
        bool isLast = true;
        const Rhythm rhythm = dripping(now, stalactite);
        rhythm.before(now.phase, (0.8 * echoSeconds + kFirstEchoSeconds) * perSecond,
                      [&](double ageTurns, std::int64_t number) {
                          const double ageSeconds = ageTurns / perSecond - kFirstEchoSeconds;
                          const double onset = std::clamp(ageSeconds / 0.02, 0.0, 1.0);
                          const double fallDb = 60 * ageSeconds / echoSeconds;
                          Dice dice = rhythm.diceOf(number);
                          const Drip drip(now, stalactite, dice);
                          const double hz = drip.plink.hz + 0.2 * drip.plink.glideHzPerSecond * drip.plink.fallSeconds;
                          const double power = onset * powerFromDb(drip.plink.levelDb + gainDb - fallDb);
                          if (isLast) {
                              row.tones[slot] = {.hz = static_cast<float>(hz), .power = static_cast<float>(power / 2)};
                          }
                          row.addLine(hz, std::exchange(isLast, false) ? power / 2 : power);
                          // The air shortens the echo of the highs.
                          ticksPower += onset * powerFromDb(drip.tick.levelDb + gainDb - 10 - 1.5 * fallDb);
                      });
    }
    Hump{.centreHz = 3 * bubbleHz(now.controls[1]), .riseDbPerOctave = 6, .fallDbPerOctave = 9}.addTo(row.powers,
                                                                                                      ticksPower);
    // Walls return the sound in clumps.
    row.ripple(now.keyOf(10), 14 * now.seconds, 2);
    row.add({.centreHz = 120, .riseDbPerOctave = 4, .fallDbPerOctave = 5},
            -62 + drift(now.keyOf(11), 0.3 * now.seconds));
}

void drawDripsEvents(const Instant &now, Cell &cell) noexcept
{
    for (int stalactite = 0; stalactite < std::ssize(kStalactiteShares); ++stalactite) {
        const Rhythm rhythm = dripping(now, stalactite);
        rhythm.during(now, cell, [&](double seconds, std::int64_t number) {
            Dice dice = rhythm.diceOf(number);
            const Drip drip(now, stalactite, dice);
            const double place = placeInCrowd(stalactite);
            cell.add(seconds, drip.tick, place);
            // The crater pinches off its bubble, and then throws up droplets that fall back with tiny ones.
            cell.add(seconds + dice.between(0.001, 0.008), drip.plink, place);
            for (int droplet = 0; droplet < 2; ++droplet) {
                const double hz = 3000 * std::exp2(dice.between(0, 1.6));
                const Ring tiny = bubble(hz, drip.plink.levelDb - dice.between(10, 26), 0.05);
                cell.add(seconds + dice.between(0.025, 0.14), tiny, place);
            }
        });
    }
}

constexpr Generator kDrips{.controls = kDripsControls,
                           .lengthSeconds = [](const ControlValues &) noexcept { return 20.0; },
                           .pace = [](const ControlValues &values) noexcept { return values[0]; },
                           .drawRow = drawDripsRow,
                           .toneWidthsHz = kEchoWidthsHz,
                           .longBands = 4,
                           .drawEvents = drawDripsEvents,
                           .mostEvents = 12,
                           .reachSeconds = 0.15,
                           .stereoCorrelation = 0.3};

} // namespace

std::vector<Preset> dripsPresets()
{
    return {{.name = "drips",
             .summary = "Water dripping in a cave",
             .family = "Water",
             .generator = &kDrips,
             .values = {2.5, 2.4, 0.7, 2.2}}};
}

} // namespace sough
