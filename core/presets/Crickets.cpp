#include "core/dsp/Units.h"
#include "core/presets/Crowd.h"
#include "core/presets/Families.h"
#include "core/presets/Rhythm.h"

namespace sough {
namespace {

constexpr ControlFields kCricketsControls{
    {.id = "count", .label = "Crickets", .minimum = 1, .maximum = 12, .decimals = 0, .tip = "How many sing near by"},
    {.id = "temperature",
     .label = "Temperature",
     .unit = "°C",
     .minimum = 10,
     .maximum = 32,
     .decimals = 0,
     .setsPace = true,
     .tip = "Crickets chirp faster on a warm night"},
};

/// Dolbear's law: seven chirps a minute for each degree over 4 °C.
double chirpsPerSecond(const ControlValues &values) noexcept
{
    return 7 * (values[1] - 4) / 60;
}

/// The chorus of the whole field, and the night air.
void drawCricketsRow(const Instant &now, Row &row) noexcept
{
    row.add({.centreHz = 200, .riseDbPerOctave = 3, .fallDbPerOctave = 4}, -58);
    row.add({.centreHz = 4400, .riseDbPerOctave = 60, .fallDbPerOctave = 50},
            -59 + dbFromPower(now.controls[0]) + 1.5 * drift(now.keyOf(-1), 4 * now.phase));
}

void drawCricketsEvents(const Instant &now, Cell &cell) noexcept
{
    const double pulseSeconds = 0.03 * std::pow(2 / chirpsPerSecond(now.controls), 0.4);
    for (int index = 0; index < now.controls[0]; ++index) {
        const RandomKey key = now.keyOf(index);
        Dice own(childKey(key, 0));
        const Rhythm rhythm{
            .key = key, .perTurn = index == 0 ? 1 : own.between(0.85, 1.15), .wander = 0.6, .jitter = 0.12};
        rhythm.during(now, cell, [&](double seconds, std::int64_t number) {
            const double place = placeInCrowd(index);
            Dice dice = rhythm.diceOf(number);
            // The harp of its wing has one pitch for life. It turns as it sings.
            const double hz = own.between(3900, 5000) * dice.between(0.995, 1.005);
            const double levelDb = -27.7 + 1.1 * dbFromPower(powerInCrowd(now.controls[0], index)) +
                                   1.2 * drift(childKey(key, 1), 0.4 * seconds);
            const int pulses = static_cast<int>(dice.between(3.2, 4.2) + 0.6 * (index % 2));
            // Each closing of the wings is a pulse, which falls in pitch as the scraper slows. The first is weak.
            for (int pulse = 0; pulse < pulses; ++pulse) {
                Ring stroke{.hz = hz,
                            .glideHzPerSecond = -0.07 * hz / pulseSeconds,
                            .riseSeconds = 0.35 * pulseSeconds,
                            .fallSeconds = 0.5 * pulseSeconds,
                            .levelDb = levelDb - (pulse == 0 ? 4 : 0) + dice.between(-1, 1)};
                cell.add(seconds + pulse * pulseSeconds, stroke, place);
                // Only the nearest keep their second harmonic through the grass.
                if (index < 2) {
                    stroke.hz *= 2;
                    stroke.glideHzPerSecond *= 2;
                    stroke.levelDb -= 28;
                    cell.add(seconds + pulse * pulseSeconds, stroke, place);
                }
            }
        });
    }
}

constexpr Generator kCrickets{.controls = kCricketsControls,
                              .lengthSeconds = [](const ControlValues &) noexcept { return 16.0; },
                              .pace = chirpsPerSecond,
                              .drawRow = drawCricketsRow,
                              .hopsPerRow = 8,
                              .drawEvents = drawCricketsEvents,
                              .mostEvents = 28,
                              .reachSeconds = 0.18,
                              .stereoCorrelation = 0.3};

} // namespace

std::vector<Preset> cricketsPresets()
{
    return {{.name = "crickets",
             .summary = "A summer night",
             .family = "Creatures",
             .generator = &kCrickets,
             .values = {6, 22}}};
}

} // namespace sough
