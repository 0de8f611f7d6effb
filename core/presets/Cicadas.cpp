#include "core/dsp/Units.h"
#include "core/presets/Crowd.h"
#include "core/presets/Families.h"
#include "core/presets/Rhythm.h"

namespace sough {
namespace {

constexpr ControlFields kCicadasControls{
    {.id = "count",
     .label = "Cicadas",
     .minimum = 1,
     .maximum = 100,
     .decimals = 0,
     .logarithmic = true,
     .tip = "From one in a tree to a wall of sound"},
    {.id = "pitch",
     .label = "Pitch",
     .unit = "Hz",
     .minimum = 2500,
     .maximum = 10000,
     .decimals = 0,
     .logarithmic = true,
     .tip = "Large kinds sing low, and small ones high"},
    {.id = "pace",
     .label = "Pace",
     .unit = "/s",
     .minimum = 1,
     .maximum = 14,
     .decimals = 1,
     .logarithmic = true,
     .setsPace = true,
     .tip = "How fast each one's song throbs"},
    {.id = "throb", .label = "Throb", .tip = "From a steady drone to separate bursts"},
};

constexpr int kCicadasHeardApart = 5;
/// The clicks of these are heard one by one, as a buzz. The trees blur those of the others.
constexpr int kCicadasBuzzing = 2;

struct Cicada {
    Cicada(const Instant &now, int index) noexcept : key(now.keyOf(index)), throb(now.controls[3])
    {
        Dice own(key);
        perTurn = index == 0 ? 1 : own.between(0.85, 1.15);
        // It swells and tires over some seconds, and its pitch goes with its effort.
        const double effort = drift(childKey(key, -1), 0.25 * now.seconds);
        hz = now.controls[1] * std::exp2((index == 0 ? 0 : own.between(-0.25, 0.25)) + 0.02 * effort);
        power = powerInCrowd(now.controls[0], index) * powerFromDb((index == 0 ? -32 : -36) + 2.2 * effort);
    }

    /// It sings for a little over half of each beat.
    double powerAt(double phase) const noexcept
    {
        const double beats = perTurn * phase + 0.2 * drift(childKey(key, -2), phase / 5) + uniform(key, -3);
        const double part = beats - std::floor(beats);
        const double open = raisedCosine(part / 0.15) * raisedCosine((0.75 - part) / 0.25);
        return power * powerFromDb(throb * (2.5 - 24 * (1 - open)));
    }

    RandomKey key;
    double throb;
    double perTurn;
    /// Its hollow abdomen is a resonator.
    double hz;
    double power;
};

void drawCicadasRow(const Instant &now, Row &row) noexcept
{
    const double count = now.controls[0];
    for (int index = 0; index < std::min<double>(count, kCicadasHeardApart); ++index) {
        const Cicada cicada(now, index);
        Hump{.centreHz = cicada.hz, .riseDbPerOctave = 60, .fallDbPerOctave = 36}.addTo(
            row.powers, cicada.powerAt(now.phase) * (index < kCicadasBuzzing ? 0.25 : 1));
    }
    // The sum of one over each one's number, for the rest. They egg each other on, so the chorus comes in waves.
    const double rest = std::log(std::max(count / kCicadasHeardApart, 1.0)) + 0.02;
    Hump{.centreHz = 0.93 * now.controls[1], .riseDbPerOctave = 40, .fallDbPerOctave = 30}.addTo(
        row.powers, rest * powerFromDb(-36 + 2 * drift(now.keyOf(-1), 0.15 * now.seconds)));
    row.add({.centreHz = 300, .riseDbPerOctave = 3, .fallDbPerOctave = 4}, -58);
}

/// Each buckling of a tymbal is a click, which sets the abdomen ringing for some twenty cycles.
void drawCicadasEvents(const Instant &now, Cell &cell) noexcept
{
    for (int index = 0; index < std::min<double>(now.controls[0], kCicadasBuzzing); ++index) {
        const Cicada cicada(now, index);
        const double clicksPerSecond = 150 + 70 * uniform(cicada.key, -4);
        forEachTick(now, clicksPerSecond, [&](double seconds) {
            const double power = cicada.powerAt(now.phase + (seconds - now.seconds) * now.controls[2]);
            if (power < 0.03 * cicada.power) {
                return;
            }
            Dice dice(childKey(childKey(cicada.key, -5), std::llround(seconds * clicksPerSecond)));
            const double fallSeconds = 22 / cicada.hz;
            // A ring's mean power is a third of its peak.
            const double duty = (0.0005 + fallSeconds) * clicksPerSecond / 3;
            cell.add(seconds,
                     Ring{.hz = cicada.hz * dice.between(0.97, 1.03),
                          .riseSeconds = 0.0005,
                          .fallSeconds = fallSeconds,
                          .levelDb = dbFromPower(0.75 * power / duty)},
                     placeInCrowd(index));
        });
    }
}

constexpr Generator kCicadas{.controls = kCicadasControls,
                             .lengthSeconds = [](const ControlValues &) noexcept { return 16.0; },
                             .pace = [](const ControlValues &values) noexcept { return values[2]; },
                             .drawRow = drawCicadasRow,
                             .hopsPerRow = 2,
                             .drawEvents = drawCicadasEvents,
                             .mostEvents = 10,
                             .reachSeconds = 0.011,
                             .stereoCorrelation = 0.3};

} // namespace

std::vector<Preset> cicadasPresets()
{
    return {{.name = "cicadas",
             .summary = "A hot afternoon in the pines",
             .family = "Creatures",
             .generator = &kCicadas,
             .values = {6, 6500, 7, 0.8}}};
}

} // namespace sough
