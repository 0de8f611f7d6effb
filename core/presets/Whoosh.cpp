#include "core/presets/Families.h"

// Something passes close by. It sheds vortices at a rate that its speed and thickness set, its edges hiss, and its
// wake strikes the listener just after it.
namespace sough {
namespace {

constexpr ControlFields kWhooshControls{
    {.id = "length",
     .label = "Length",
     .unit = "s",
     .minimum = 0.1,
     .maximum = 8,
     .logarithmic = true,
     .setsPace = true,
     .tip = "From a flick to a slow pass."},
    {.id = "pitch",
     .label = "Pitch",
     .unit = "Hz",
     .minimum = 100,
     .maximum = 4000,
     .decimals = 0,
     .logarithmic = true,
     .tip = "The pitch as it passes: low for a thick club, high for a thin cane."},
    {.id = "tone", .label = "Tone", .tip = "From the breath of something ragged to the note of a smooth rod."},
};
constexpr std::array kSheddingWidthsHz{60.0, 80.0};

void drawWhoosh(const Instant &now, Row &row) noexcept
{
    const double share = now.seconds / now.controls[0];
    const double tone = now.controls[2];
    // No two swings have quite the same timing, speed, reach or angle.
    Dice dice(now.keyOf(0));
    const double passShare = dice.between(0.32, 0.44);
    const double quickness = std::exp2(dice.between(-0.3, 0.3));
    const double passHz = now.controls[1] * std::exp2(dice.between(-0.1, 0.1));
    const double sweepOctaves = dice.between(0.28, 0.52);
    const double hissDb = dice.between(-15, -9);
    const double wakeDb = dice.between(-9, -3);

    // How far it has gone past, over how near it comes.
    const double passed = (share - passShare) * quickness / 0.085;
    const double nearness = 1 / (1 + passed * passed);
    const double fade = raisedCosine(share / 0.15) * raisedCosine((1 - share) / 0.3);
    const double peakPower =
        powerFromDb(-17.3 + 0.8 * drift(now.keyOf(1), 14 * share)) * std::sqrt(quickness) * fade * fade;
    const double power = peakPower * std::pow(nearness, passed < 0 ? 3 : 2.2);
    // It is lower once it has passed, by Doppler's law and since the swing slows.
    const double hz = passHz * std::exp2(-sweepOctaves * passed / std::hypot(1.5, passed));

    // The tip is the fastest part, so little is shed above its pitch.
    Hump{.centreHz = hz, .riseDbPerOctave = 9, .fallDbPerOctave = 20}.addTo(row.powers, power * (1 - 0.7 * tone));
    Hump{.centreHz = 3 * hz, .riseDbPerOctave = 6, .fallDbPerOctave = 6 - 3 * nearness}.addTo(
        row.powers, power * powerFromDb(hissDb) * (0.3 + 0.7 * nearness));
    const double wake = 1 / (1 + 2 * (passed - 0.5) * (passed - 0.5));
    Hump{.centreHz = passHz / 6, .riseDbPerOctave = 5, .fallDbPerOctave = 14}.addTo(
        row.powers, peakPower * powerFromDb(wakeDb) * wake * wake * wake);
    // Lift swings once for each pair of vortices, and drag twice.
    const double toneDb = dbFromPower(0.7 * tone * power);
    row.setTone(0, hz, toneDb);
    row.setTone(1, 2 * hz, toneDb - 18);
}

constexpr Generator kWhoosh{.controls = kWhooshControls,
                            .lengthSeconds = [](const ControlValues &controls) noexcept { return controls[0]; },
                            .isOneShot = true,
                            .drawRow = drawWhoosh,
                            .hopsPerRow = 1,
                            .toneWidthsHz = kSheddingWidthsHz,
                            .longBands = 0,
                            .stereoCorrelation = 0.95};

} // namespace

std::vector<Preset> whooshPresets()
{
    return {{.name = "whoosh",
             .summary = "A stick swung past",
             .family = "Whooshes",
             .generator = &kWhoosh,
             .values = {0.45, 650, 0.3}},
            {.name = "flyby",
             .summary = "Something large passing slowly",
             .family = "Whooshes",
             .generator = &kWhoosh,
             .values = {4, 320, 0.15}}};
}

} // namespace sough
