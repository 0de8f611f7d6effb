#include "core/dsp/Units.h"
#include "core/presets/Bubble.h"
#include "core/presets/Families.h"

namespace sough {
namespace {

constexpr ControlFields kWavesControls{
    {.id = "period",
     .label = "Period",
     .unit = "s",
     .minimum = 1.5,
     .maximum = 16,
     .decimals = 1,
     .logarithmic = true,
     .setsPace = true,
     .tip = "The time from one wave to the next"},
    {.id = "height",
     .label = "Height",
     .unit = "m",
     .minimum = 0.05,
     .maximum = 4,
     .logarithmic = true,
     .tip = "Low waves lap and gurgle. High ones crash, deeper and louder"},
    {.id = "pebbles", .label = "Pebbles", .tip = "From sand to shingle, which rattles as each wave drains back"},
};

/// Rises to 1 in `rise`, falls to a tenth in about half of `fall`, and is 0 from then on.
double surge(double age, double rise, double fall) noexcept
{
    if (age <= 0 || age >= rise + fall) {
        return 0;
    }
    const double part = age < rise ? age / rise : 1 - (age - rise) / fall;
    const double smooth = part * part * (3 - 2 * part);
    return age < rise ? smooth * smooth : smooth * smooth * part;
}

/// What the last waves are doing to the beach. Each part is a power, of about 1 at the height of a usual wave.
struct Surf {
    explicit Surf(const Instant &now) noexcept
        : hz(600 / std::pow(now.controls[1], 0.2)),
          levelDb(-24.5 + 4.2 * std::log10(now.controls[1])),
          smallness(std::log(4 / now.controls[1]) / std::log(80.0)),
          pebbles(now.controls[2])
    {
        // Each is over within two periods of its number.
        const std::int64_t last = static_cast<std::int64_t>(std::floor(now.phase));
        addWave(now, last - 1);
        addWave(now, last);
        // The crest falls in lumps.
        const double churn = powerFromDb(2 * turbulence(now.keyOf(2), 3 * now.seconds, 4));
        plunge *= churn;
        bore *= churn;
        foam *= std::sqrt(churn);
    }

    /// Times are in periods.
    void addWave(const Instant &now, std::int64_t number) noexcept
    {
        Dice dice(childKey(now.keyOf(0), number));
        const double age = now.phase - static_cast<double>(number) - dice.between(0, 0.3);
        // Swells of near periods beat, so that high waves come in sets.
        const double power =
            powerFromDb(1.5 * drift(now.keyOf(1), static_cast<double>(number) / 3) + dice.between(-3, 2));
        const double length = dice.between(0.8, 1.15);
        // A short wave spends more of its period in breaking than a long one, and a low one less than a high one.
        const double breakLength = length * std::pow(now.controls[0] / 1.5, -0.25) * (1.15 - 0.4 * smallness);
        // It breaks in stretches along the beach: near by first, and then farther off.
        constexpr int kStretches = 4;
        for (int stretch = 0; stretch < kStretches; ++stretch) {
            const double since = age / breakLength - 0.11 * stretch * dice.between(0.3, 1.3);
            const double share = power * dice.between(0.3, 1) / (1 + 0.6 * stretch);
            const double rise = dice.between(0.1, 0.22);
            plunge += share * surge(since, rise, 0.22);
            bore += share * surge(since - 0.03, rise + 0.04, 0.45);
        }
        foam += power * surge(age / length - 0.05, 0.22, 1.1 - 0.5 * smallness);
        backwash += power * surge(age / length - 0.4, 0.35, 0.65);
    }

    /// Of the largest bubbles. A higher wave traps larger ones.
    double hz;
    double levelDb;
    /// From 0 for the highest waves to 1 for the lowest.
    double smallness;
    double pebbles;

    /// The crest traps pockets of air, the bore grinds them smaller as it runs up, and the foam bursts.
    double plunge = 0;
    double bore = 0;
    double foam = 0;
    double backwash = 0;
};

void drawWavesRow(const Instant &now, Row &row) noexcept
{
    const Surf surf(now);
    const double power = powerFromDb(surf.levelDb);
    const auto add = [&](const Hump &hump, double share) { hump.addTo(row.powers, power * share); };
    // The rest of the beach, where other stretches break at other times.
    add({.centreHz = 0.8 * surf.hz, .riseDbPerOctave = 3, .fallDbPerOctave = 5.5},
        (0.04 - 0.015 * surf.smallness) * powerFromDb(3 * turbulence(now.keyOf(3), 3 * now.phase, 4)));
    // Whole clouds of bubbles throb as one, and a bank of stones rumbles.
    add({.centreHz = 0.15 * surf.hz, .riseDbPerOctave = 4, .fallDbPerOctave = 6},
        0.004 + 0.025 * surf.plunge + 0.01 * surf.pebbles * surf.backwash);
    add({.centreHz = 0.65 * surf.hz, .riseDbPerOctave = 6 + 6 * surf.smallness, .fallDbPerOctave = 6},
        0.5 * surf.plunge);
    add({.centreHz = 1.5 * surf.hz, .riseDbPerOctave = 7, .fallDbPerOctave = 4.5},
        0.55 * surf.bore + 0.015 * surf.backwash);
    add({.centreHz = 3400, .riseDbPerOctave = 4, .fallDbPerOctave = 8}, 0.06 * surf.foam);
    // The stones that are too many to tell apart.
    const double rolling = surf.pebbles * (surf.backwash + 0.3 * surf.bore);
    add({.centreHz = 2200, .riseDbPerOctave = 4, .fallDbPerOctave = 7}, 0.06 * rolling);
    row.ripple(now.keyOf(4), 18 * now.seconds, 0.6 + 0.6 * surf.smallness);
}

/// Two stones meet, and one rebounds. The time of their contact goes with their size, and sets the pitch.
void knockStones(Cell &cell, double seconds, double levelDb, Dice &dice) noexcept
{
    const double place = dice.between(0, 1);
    const double sizeOctaves = dice.between(-1, 1);
    Crack knock{.hump = {.centreHz = 2400 * std::exp2(-sizeOctaves), .riseDbPerOctave = 18, .fallDbPerOctave = 16},
                .levelDb = levelDb + 2 * sizeOctaves - 6 * std::log10(dice.between(0.03, 1)),
                .decaySeconds = 7e-4};
    cell.add(seconds, knock, place);
    knock.levelDb -= 5;
    cell.add(seconds + dice.between(0.015, 0.07), knock, place);
}

void drawWavesEvents(const Instant &now, Cell &cell) noexcept
{
    const Surf surf(now);
    const double breaking = std::min(surf.plunge + surf.bore, 2.0);
    // A low wave traps few enough bubbles for single ones to be heard.
    const double bubbleDb = surf.levelDb - 23 + 12 * surf.smallness + 0.6 * dbFromPower(0.1 + breaking);

    const Bubbles pockets{.lowestHz = 0.35 * surf.hz, .octaves = 2.5, .levelDb = bubbleDb + 4, .fallDbPerOctave = 0.5};
    cell.scatter(0, 45 * std::sqrt(std::min(surf.plunge, 2.0)) + 4 * surf.backwash,
                 [&](double seconds, Dice &dice) { cell.add(seconds, pockets.draw(dice)); });
    const Bubbles spray{.lowestHz = 1.5 * surf.hz, .octaves = 3, .levelDb = bubbleDb + 3, .fallDbPerOctave = 1.5};
    // Water sinks into shingle, and leaves less to splash in.
    const double wetness = 1 - 0.7 * surf.pebbles;
    cell.scatter(1, wetness * (2 + 12 * breaking + 6 * surf.foam) * (0.5 + 2 * surf.smallness),
                 [&](double seconds, Dice &dice) { spray.splash(cell, seconds, dice); });
    // Sheets of water that the crest throws ahead slap down.
    cell.scatter(3, 40 * wetness * std::sqrt(breaking), [&](double seconds, Dice &dice) {
        const Hump slap{.centreHz = 2500 * std::exp2(dice.between(-1, 1)), .riseDbPerOctave = 6, .fallDbPerOctave = 7};
        cell.add(seconds, Crack{.hump = slap,
                                .levelDb = surf.levelDb - 3 + 3 * surf.smallness + 0.8 * dbFromPower(breaking) +
                                           dice.between(-7, 5),
                                .decaySeconds = 0.0012,
                                .tailShare = 0.4});
    });
    // Stones slide in small avalanches.
    const double sliding = std::min(surf.backwash, 1.5) * std::exp(0.4 * drift(now.keyOf(5), 7 * now.seconds));
    const double knockDb = surf.levelDb - 13 + 6 * surf.pebbles + 0.5 * dbFromPower(0.02 + sliding);
    cell.scatter(2, 90 * surf.pebbles * std::sqrt(sliding),
                 [&](double seconds, Dice &dice) { knockStones(cell, seconds, knockDb, dice); });
}

constexpr Generator kWaves{
    .controls = kWavesControls,
    .lengthSeconds =
        [](const ControlValues &values) noexcept { return std::max(std::round(28 / values[0]), 3.0) * values[0]; },
    .pace = [](const ControlValues &values) noexcept { return 1 / values[0]; },
    .drawRow = drawWavesRow,
    .drawEvents = drawWavesEvents,
    .mostEvents = 24,
    .reachSeconds = kBubbleReachSeconds,
    .stereoCorrelation = 0.62};

} // namespace

std::vector<Preset> wavesPresets()
{
    return {{.name = "waves",
             .summary = "Surf breaking on sand",
             .family = "Water",
             .generator = &kWaves,
             .values = {7, 1, 0}},
            {.name = "pebbles",
             .summary = "Waves dragging back over shingle",
             .family = "Water",
             .generator = &kWaves,
             .values = {5.5, 0.4, 0.9}},
            {.name = "lake",
             .summary = "Small waves lapping",
             .family = "Water",
             .generator = &kWaves,
             .values = {2.2, 0.1, 0.2}}};
}

} // namespace sough
