#include "core/dsp/Units.h"
#include "core/presets/Bubble.h"
#include "core/presets/Families.h"
#include "core/presets/Impact.h"

namespace sough {
namespace {

constexpr ControlFields kRainControls{
    {.id = "rainfall",
     .label = "Rainfall",
     .unit = "mm/h",
     .minimum = 0.5,
     .maximum = 100,
     .decimals = 1,
     .logarithmic = true,
     .tip = "From a fine drizzle to a cloudburst, with more and larger drops"},
    {.id = "hardness", .label = "Hard surface", .tip = "From grass and leaves to a roof that drums"},
    {.id = "gustiness", .label = "Gustiness", .tip = "How much the wind drives the rain in sheets"},
    {.id = "puddles", .label = "Puddles", .tip = "How many drops land in water, and plink"},
};

struct Shower {
    explicit Shower(const Instant &now) noexcept
        : hardness(now.controls[1]),
          puddles(now.controls[3]),
          gustDb((0.3 + 3 * now.controls[2]) * turbulence(now.keyOf(0), 0.4 * now.seconds, 4)),
          heaviness(now.controls[0] / 5 * powerFromDb(gustDb)),
          levelDb(-36.8 + 5.7 * std::log10(now.controls[0] / 5) + gustDb),
          spreadMm(0.34 * std::pow(heaviness, 0.21)),
          hz(1400 / spreadMm),
          roof{.key = now.keyOf(1), .blowHz = 0.13 * hz}
    {
    }

    double hardness;
    double puddles;
    double gustDb;
    /// The rainfall of the moment, over 5 mm/h.
    double heaviness;
    double levelDb;
    /// Marshall and Palmer's law: drops are e times fewer for each step of this much in diameter.
    double spreadMm;
    /// A larger drop takes longer to flatten, and sounds lower.
    double hz;
    Roof roof;
};

/// The many drops far off merge into noise.
void drawRainRow(const Instant &now, Row &row) noexcept
{
    const Shower shower(now);
    row.add({.centreHz = shower.hz, .riseDbPerOctave = 3, .fallDbPerOctave = 5},
            shower.levelDb - 1.5 * shower.hardness * shower.hardness);
    // The air takes the highs from those that are farthest.
    row.add({.centreHz = 350, .riseDbPerOctave = 4, .fallDbPerOctave = 5},
            shower.levelDb - 10 + 3 * std::log10(shower.heaviness));
    shower.roof.drumming().addTo(row.powers, 0.55 * shower.hardness * shower.hardness * powerFromDb(shower.levelDb));
    // A drop of 1 mm always traps a bubble, and always of the same size: the hiss of light rain on water.
    Hump{.centreHz = bubbleHz(0.235), .riseDbPerOctave = 14, .fallDbPerOctave = 9}.addTo(
        row.powers, 0.25 * shower.puddles * powerFromDb(shower.levelDb) / (1 + shower.heaviness));
    row.ripple(now.keyOf(2), 20 * now.seconds, 0.5);
}

/// The few near by are heard one by one.
void drawRainEvents(const Instant &now, Cell &cell) noexcept
{
    const Shower shower(now);
    const double hardness = shower.hardness;
    const double dropDb = shower.levelDb - 0.5 - 3.5 * std::log10(shower.heaviness);
    const double perSecond = 90 * std::pow(shower.heaviness, 0.3);
    cell.scatter(0, perSecond, [&](double seconds, Dice &dice) {
        const double place = dice.between(0, 1);
        // Against the usual drop among those that are large enough to hear.
        const double size = (2.5 - std::log(dice.between(0.03, 1))) / 3.5;
        const double levelDb = dropDb + drawNearnessDb(dice) + 12 * std::log10(size);
        const Hump tap{.centreHz = shower.hz / size * std::exp2(dice.between(-1.1, 1.2) - 0.5 * hardness),
                       .riseDbPerOctave = 12,
                       .fallDbPerOctave = 8 + 2 * hardness};
        cell.add(seconds,
                 Crack{.hump = tap, .levelDb = levelDb + hardness, .decaySeconds = size * dice.between(3e-4, 9e-4)},
                 place);
        if (dice.between(0, 1) < 0.7 * hardness * hardness) {
            shower.roof.strike(cell, seconds, levelDb + 4.5 * hardness, place, dice);
        }
    });
    // A large drop digs a crater, which now and then closes on a bubble.
    const Bubbles craters{.lowestHz = 0.35 * shower.hz,
                          .octaves = 2.6,
                          .levelDb = dropDb - 8 + 11 * shower.puddles,
                          .fallDbPerOctave = 1};
    cell.scatter(1, 0.25 * perSecond * shower.puddles,
                 [&](double seconds, Dice &dice) { craters.splash(cell, seconds, dice); });
}

constexpr Generator kRain{.controls = kRainControls,
                          .lengthSeconds = [](const ControlValues &) noexcept { return 16.0; },
                          .drawRow = drawRainRow,
                          .hopsPerRow = 2,
                          .longBands = 3,
                          .drawEvents = drawRainEvents,
                          .mostEvents = 32,
                          .reachSeconds = std::max(kBubbleReachSeconds, kRoofReachSeconds),
                          .stereoCorrelation = 0.3};

} // namespace

std::vector<Preset> rainPresets()
{
    return {{.name = "rain",
             .summary = "Steady rain on a garden",
             .family = "Rain",
             .generator = &kRain,
             .values = {5, 0.25, 0.15, 0.2}},
            {.name = "drizzle",
             .summary = "Fine rain and single drops",
             .family = "Rain",
             .generator = &kRain,
             .values = {1, 0.1, 0.1, 0.1}},
            {.name = "downpour",
             .summary = "Sheets of heavy rain",
             .family = "Rain",
             .generator = &kRain,
             .values = {50, 0.2, 0.6, 0.3}},
            {.name = "roof",
             .summary = "Rain drumming on a roof",
             .family = "Rain",
             .generator = &kRain,
             .values = {8, 0.95, 0.3, 0.05}}};
}

} // namespace sough
