#include "core/dsp/Units.h"
#include "core/presets/Families.h"
#include "core/presets/Impact.h"

namespace sough {
namespace {

constexpr ControlFields kHailControls{
    {.id = "stones",
     .label = "Stones",
     .unit = "/s",
     .minimum = 2,
     .maximum = 150,
     .decimals = 0,
     .logarithmic = true,
     .tip = "How many land near enough to be heard one by one"},
    {.id = "size",
     .label = "Size",
     .unit = "mm",
     .minimum = 4,
     .maximum = 40,
     .decimals = 0,
     .logarithmic = true,
     .tip = "From sleet that ticks to golf balls that thud"},
    {.id = "hardness",
     .label = "Hard surface",
     .tip = "From a lawn, by paving where they bounce, to a roof that rings"},
    {.id = "gustiness", .label = "Gustiness", .tip = "How much the hail comes in flurries"},
};

constexpr double kLongestBounceSeconds = 0.2;

struct Hailstorm {
    explicit Hailstorm(const Instant &now) noexcept
        : perSecond(now.controls[0] *
                    powerFromDb(2.5 * now.controls[3] * turbulence(now.keyOf(0), 0.5 * now.seconds, 3))),
          size(now.controls[1] / 10),
          hardness(now.controls[2]),
          hz(3200 * std::pow(size, -0.9) * std::exp2(hardness - 0.6)),
          stoneDb(-35 + 9 * std::log10(size) + 3 * hardness),
          roof{.key = now.keyOf(1), .blowHz = 600 / std::sqrt(size)}
    {
    }

    double perSecond;
    /// Over 10 mm.
    double size;
    double hardness;
    /// Hertz's law: the contact lasts as the diameter over the fifth root of the speed, which goes as its square root.
    double hz;
    double stoneDb;
    Roof roof;
};

void drawHailRow(const Instant &now, Row &row) noexcept
{
    const Hailstorm storm(now);
    // The stones beyond those that are heard singly.
    const double farDb = storm.stoneDb - 24 + dbFromPower(storm.perSecond);
    row.add({.centreHz = storm.hz, .riseDbPerOctave = 4, .fallDbPerOctave = 6}, farDb);
    row.add(storm.roof.drumming(), farDb - 10 + 5 * storm.hardness);
    row.ripple(now.keyOf(2), 35 * now.seconds, 1.2);
}

void drawHailEvents(const Instant &now, Cell &cell) noexcept
{
    const Hailstorm storm(now);
    // In a thicker flurry the rest are lost in the bed.
    cell.scatter(0, std::min(storm.perSecond, 170.0), [&](double seconds, Dice &dice) {
        const double place = dice.between(0, 1);
        const double sizeOctaves = dice.between(-0.7, 0.7);
        // Ice does not splash, so its click is shorter than a drop's.
        Crack click{
            .hump = {.centreHz = storm.hz * std::exp2(-0.9 * sizeOctaves), .riseDbPerOctave = 7, .fallDbPerOctave = 8},
            .levelDb = storm.stoneDb + 3.6 * sizeOctaves + drawNearnessDb(dice),
            .decaySeconds = 1.2 / storm.hz,
            .tailShare = 0.3};
        cell.add(seconds, click, place);
        // The chips of a loud one scatter, and the walls answer.
        if (click.levelDb > storm.stoneDb + 4) {
            cell.add(seconds, Swell{.hump = click.hump, .levelDb = click.levelDb - 13, .decaySeconds = 0.016});
        }
        if (dice.between(0, 1) < 0.8 * storm.hardness * storm.hardness) {
            storm.roof.strike(cell, seconds, click.levelDb, place, dice);
        }
        // It keeps half its speed at each bounce: half the flight, and a quarter of the energy.
        double flightSeconds = kLongestBounceSeconds * dice.between(0.3, 1);
        const double chance = dice.between(0, 1);
        for (int bounce = 0; std::ldexp(chance, bounce) < storm.hardness && flightSeconds > 0.04; ++bounce) {
            seconds += flightSeconds;
            flightSeconds /= 2;
            click.levelDb -= 6;
            cell.add(seconds, click, place);
        }
    });
}

constexpr Generator kHail{.controls = kHailControls,
                          .lengthSeconds = [](const ControlValues &) noexcept { return 16.0; },
                          .drawRow = drawHailRow,
                          .hopsPerRow = 2,
                          .longBands = 3,
                          .drawEvents = drawHailEvents,
                          .mostEvents = 48,
                          .reachSeconds = 1.8 * kLongestBounceSeconds,
                          .stereoCorrelation = 0.3};

} // namespace

std::vector<Preset> hailPresets()
{
    return {{.name = "hail",
             .summary = "Hailstones bouncing in a yard",
             .family = "Rain",
             .generator = &kHail,
             .values = {40, 10, 0.6, 0.4}}};
}

} // namespace sough
