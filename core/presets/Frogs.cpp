#include "core/dsp/Units.h"
#include "core/presets/Crowd.h"
#include "core/presets/Families.h"
#include "core/presets/Rhythm.h"

namespace sough {
namespace {

constexpr ControlFields kFrogsControls{
    {.id = "count", .label = "Frogs", .minimum = 1, .maximum = 12, .decimals = 0, .tip = "How many call near by"},
    {.id = "size",
     .label = "Size",
     .unit = "mm",
     .minimum = 25,
     .maximum = 150,
     .decimals = 0,
     .logarithmic = true,
     .tip = "From a shrill tree frog to a deep bullfrog"},
    {.id = "pace",
     .label = "Pace",
     .unit = "calls/min",
     .minimum = 4,
     .maximum = 50,
     .decimals = 0,
     .logarithmic = true,
     .setsPace = true,
     .tip = "How often each frog calls"},
};

constexpr double kLongestCroakSeconds = 0.9;

double croaksPerSecond(const ControlValues &values) noexcept
{
    return values[2] / 60;
}

/// One call: a breath pushed through the larynx, which chops it into pulses.
struct Croak {
    Croak(const Instant &now, int frog, Dice dice, double age) noexcept : ageSeconds(age)
    {
        Dice own(now.keyOf(100 + frog));
        // The pitch goes inversely with the length of the body.
        hz = 110'000 / now.controls[1] * std::exp2(own.between(-0.35, 0.35) + dice.between(-0.04, 0.04));
        // Some rattle slowly. The others quack: a run of short notes of quick pulses.
        const bool quacks = frog % 3 == 1;
        pulsesPerSecond = (quacks ? 95 : 36) * own.between(0.8, 1.25) * dice.between(0.93, 1.07);
        notes = quacks ? std::floor(dice.between(2, 6)) : 1;
        lengthSeconds = quacks ? notes * dice.between(0.14, 0.18) : kLongestCroakSeconds * dice.between(0.4, 1);
        power = powerInCrowd(now.controls[0], frog) * powerFromDb(-19 + dice.between(-3, 2));
    }

    /// From 0 to 1: the pressure builds through each note, and stops short.
    double effortAt(double seconds) const noexcept
    {
        const double along = seconds / lengthSeconds;
        if (along <= 0 || along >= 1) {
            return 0;
        }
        const double part = std::fmod(along * notes, 1.0) / (notes > 1 ? 0.65 : 1);
        return (0.25 + 0.75 * raisedCosine(part / 0.5)) * raisedCosine((1 - part) / 0.15);
    }

    double ageSeconds;
    double hz;
    double pulsesPerSecond;
    double notes;
    double lengthSeconds;
    /// Of a pulse at its peak.
    double power;
};

/// Calls visit(croak, frog) for each call that began in the last `seconds`.
template <class Visit> void forEachCroak(const Instant &now, double seconds, const Visit &visit)
{
    const double pace = croaksPerSecond(now.controls);
    for (int frog = 0; frog < now.controls[0]; ++frog) {
        const Rhythm rhythm{.key = now.keyOf(frog),
                            .perTurn = frog == 0 ? 1 : 0.8 + 0.4 * uniform(now.keyOf(-1), frog),
                            .wander = 0.6,
                            .jitter = 0.35};
        rhythm.before(now.phase, seconds * pace, [&](double ageTurns, std::int64_t number) {
            visit(Croak(now, frog, rhythm.diceOf(number), ageTurns / pace), frog);
        });
    }
}

void drawFrogsRow(const Instant &now, Row &row) noexcept
{
    // The banks and the trees answer each call.
    constexpr double kBankSeconds = 0.07;
    forEachCroak(now, kLongestCroakSeconds + 8 * kBankSeconds, [&](const Croak &croak, int /*frog*/) {
        const double over = std::max(croak.ageSeconds - croak.lengthSeconds, 0.0);
        row.addLine(croak.hz,
                    0.004 * croak.power * raisedCosine(croak.ageSeconds / 0.2) * std::exp(-over / kBankSeconds));
    });
    // The far end of the pond, and the night air.
    row.add({.centreHz = 105'000 / now.controls[1], .riseDbPerOctave = 14, .fallDbPerOctave = 20},
            -60 + dbFromPower(now.controls[0] * croaksPerSecond(now.controls)) +
                2 * turbulence(now.keyOf(-2), 2 * now.seconds, 3));
    row.add({.centreHz = 200, .riseDbPerOctave = 3, .fallDbPerOctave = 4}, -60);
}

void drawFrogsEvents(const Instant &now, Cell &cell) noexcept
{
    forEachCroak(now, kLongestCroakSeconds, [&](const Croak &croak, int frog) {
        forEachTick(now, croak.pulsesPerSecond, [&](double seconds) {
            const double effort = croak.effortAt(croak.ageSeconds + seconds - now.seconds);
            if (effort < 0.05) {
                return;
            }
            // Each pulse rings the vocal sac, which tightens with the effort.
            const double place = placeInCrowd(frog);
            const double hz = croak.hz * (0.88 + 0.12 * effort);
            const double levelDb = dbFromPower(croak.power * effort * effort);
            const double fallSeconds = std::min({16 / hz, 0.8 / croak.pulsesPerSecond, 0.02});
            cell.add(seconds,
                     Ring{.hz = hz,
                          .glideHzPerSecond = -0.08 * hz / fallSeconds,
                          .riseSeconds = 0.001,
                          .fallSeconds = fallSeconds,
                          .levelDb = levelDb},
                     place);
            // The body has a lower and duller resonance, which is heard of the nearest.
            if (frog < 4) {
                const Hump body{.centreHz = 0.5 * hz, .riseDbPerOctave = 18, .fallDbPerOctave = 11};
                cell.add(seconds, Crack{.hump = body, .levelDb = levelDb - 3, .decaySeconds = 0.0012}, place);
            }
        });
    });
}

constexpr Generator kFrogs{.controls = kFrogsControls,
                           .lengthSeconds = [](const ControlValues &) noexcept { return 20.0; },
                           .pace = croaksPerSecond,
                           .drawRow = drawFrogsRow,
                           .drawEvents = drawFrogsEvents,
                           .mostEvents = 24,
                           .reachSeconds = 0.021,
                           .stereoCorrelation = 0.3};

} // namespace

std::vector<Preset> frogsPresets()
{
    return {{.name = "frogs",
             .summary = "A pond at dusk",
             .family = "Creatures",
             .generator = &kFrogs,
             .values = {5, 60, 22}}};
}

} // namespace sough
