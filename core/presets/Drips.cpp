#include "core/dsp/Units.h"
#include "core/presets/Bubble.h"
#include "core/presets/Families.h"
#include "core/presets/Rhythm.h"

namespace sough {
namespace {

constexpr std::array kDripsControls = controlFields({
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
});

/// Each stalactite fills and lets go at its own pace. These are their shares of the drips, the nearest first.
constexpr std::array kStalactiteShares{0.19, 0.11, 0.27, 0.07, 0.22, 0.14};

Rhythm dripping(const Instant &now, int stalactite) noexcept
{
    return {.key = now.keyOf(stalactite),
            .perTurn = kStalactiteShares[static_cast<std::size_t>(stalactite)],
            .wander = 0.6,
            .jitter = 0.3};
}

struct Drip {
    Drip(const Instant &now, int stalactite, std::int64_t number) noexcept
    {
        Dice dice = dripping(now, stalactite).diceOf(number);
        // One stalactite's drops are of a size, but no two craters close alike.
        const double ownOctaves = 1.6 * (Member(1, stalactite).place - 0.5);
        const double hz = bubbleHz(now.controls[1]) * std::exp2(ownOctaves + dice.between(-0.3, 0.3));
        const double levelDb = -19 - 2.2 * stalactite + dice.between(-5, 2);
        const double wetness = std::clamp(5 * (1.2 * now.controls[2] - dice.between(0, 1)), 0.0, 1.0);
        // Alone in still water and just under the surface, it rings longer and climbs farther than one in a stream.
        plink = bubble(hz, levelDb + dbFromPower(wetness), 0);
        plink.fallSeconds = std::min(1.7 * plink.fallSeconds, 0.09);
        plink.glideHzPerSecond = dice.between(0.15, 0.7) * hz / plink.fallSeconds;
        tick = {.hump = {.centreHz = 3 * hz, .riseDbPerOctave = 7, .fallDbPerOctave = 8},
                .levelDb = levelDb + 1 - 7 * wetness,
                .decaySeconds = 5e-4};
        craterSeconds = dice.between(0.008, 0.025);
    }

    Crack tick;
    Ring plink;
    /// From the impact until the crater pinches off its bubble.
    double craterSeconds;
};

void drawDripsRow(const Instant &now, Row &row) noexcept
{
    constexpr double kFirstEchoSeconds = 0.035;
    const double perSecond = now.controls[0];
    const double echoSeconds = now.controls[3];
    double ticksPower = 0;
    for (int stalactite = 0; stalactite < std::ssize(kStalactiteShares); ++stalactite) {
        // The echo fills the cave, so that of a far drip is nearly as loud as that of a near one.
        const double gainDb = -22 + 1.4 * stalactite;
        dripping(now, stalactite)
            .before(now.phase, (0.8 * echoSeconds + kFirstEchoSeconds) * perSecond,
                    [&](double ageTurns, std::int64_t number) {
                        const double ageSeconds = ageTurns / perSecond - kFirstEchoSeconds;
                        const double onset = std::clamp(ageSeconds / 0.02, 0.0, 1.0);
                        const double fallDb = 60 * ageSeconds / echoSeconds;
                        const Drip drip(now, stalactite, number);
                        const Ring &plink = drip.plink;
                        const double power = onset * powerFromDb(plink.levelDb + gainDb - fallDb);
                        row.addLine(plink.hz + 0.2 * plink.glideHzPerSecond * plink.fallSeconds, power);
                        // The air shortens the echo of the highs.
                        ticksPower += onset * powerFromDb(drip.tick.levelDb + gainDb - 5 - 1.5 * fallDb);
                    });
    }
    Hump{.centreHz = 2.5 * bubbleHz(now.controls[1]), .riseDbPerOctave = 6, .fallDbPerOctave = 9}.addTo(row.powers,
                                                                                                        ticksPower);
    // Walls return the sound in clumps.
    row.ripple(now.keyOf(10), 14 * now.seconds, 2);
    row.add({.centreHz = 120, .riseDbPerOctave = 4, .fallDbPerOctave = 5},
            -62 + drift(now.keyOf(11), 0.3 * now.seconds));
}

void drawDripsEvents(const Instant &now, Cell &cell) noexcept
{
    for (int stalactite = 0; stalactite < std::ssize(kStalactiteShares); ++stalactite) {
        dripping(now, stalactite).during(now, cell, [&](double seconds, std::int64_t number) {
            const Drip drip(now, stalactite, number);
            const double place = Member(1, stalactite).place;
            cell.add(seconds, drip.tick, place);
            cell.add(seconds + drip.craterSeconds, drip.plink, place);
        });
    }
}

constexpr Generator kDrips{.controls = kDripsControls,
                           .lengthSeconds = [](const ControlValues &) noexcept { return 20.0; },
                           .pace = [](const ControlValues &values) noexcept { return values[0]; },
                           .drawRow = drawDripsRow,
                           .longBands = 4,
                           .drawEvents = drawDripsEvents,
                           .mostEvents = 8,
                           .reachSeconds = 0.125,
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
