#include "core/presets/Families.h"

// A jet of steam from a pipe, and the water that it carries.
namespace sough {
namespace {

constexpr ControlFields kSteamControls{
    {.id = "pressure",
     .label = "Pressure",
     .unit = "kPa",
     .minimum = 2,
     .maximum = 200,
     .decimals = 0,
     .logarithmic = true,
     .tip = "From a kettle's breath to a boiler blowing off: louder and sharper."},
    {.id = "opening",
     .label = "Opening",
     .unit = "mm",
     .minimum = 4,
     .maximum = 60,
     .decimals = 0,
     .logarithmic = true,
     .tip = "A small leak hisses, and a wide pipe roars."},
    {.id = "sputter", .label = "Sputter", .tip = "Water in the pipe, which chokes the jet and spits."},
    {.id = "whistle", .label = "Whistle", .tip = "The note that a sharp rim sings, as on a kettle."},
};
constexpr std::array kRimWidthsHz{25.0, 50.0};

struct Jet {
    enum Series : std::uint8_t { Surge, Slugs, Ripple, Spits };

    explicit Jet(const Instant &now) noexcept : sputter(now.controls[2])
    {
        // Bernoulli's law, up to the speed of sound in steam.
        constexpr double kSoundMetresPerSecond = 480;
        constexpr double kKilogramsPerCubicMetre = 0.6;
        const double free = std::sqrt(2000 * now.controls[0] / kKilogramsPerCubicMetre);
        const double metresPerSecond = kSoundMetresPerSecond * std::tanh(free / kSoundMetresPerSecond);
        // A jet is loudest at a Strouhal number of 0.2.
        peakHz = 200 * metresPerSecond / now.controls[1];
        // Its power goes with its area and the eighth power of its speed. A quarter of that in dB suits a mix.
        levelDb = -29 + 20 * std::log10(metresPerSecond / 240) + 5 * std::log10(now.controls[1] / 10);
        choke = sputter * raisedCosine(0.5 * turbulence(now.keyOf(Slugs), 5 * now.seconds, 3));
    }

    double sputter;
    double peakHz;
    double levelDb;
    /// How far water blocks the opening, from 0 to 1.
    double choke;
};

void drawSteam(const Instant &now, Row &row) noexcept
{
    const Jet jet(now);
    const double surge = turbulence(now.keyOf(Jet::Surge), 0.8 * now.seconds, 5);
    const double levelDb = jet.levelDb + 0.7 * surge - 14 * jet.choke;
    row.add({.centreHz = jet.peakHz * std::exp2(0.03 * surge - 0.5 * jet.choke),
             .riseDbPerOctave = 7,
             .fallDbPerOctave = 4},
            levelDb);
    // The flow rumbles in the pipe, and more so round water.
    row.add({.centreHz = 300, .riseDbPerOctave = 4, .fallDbPerOctave = 5}, jet.levelDb - 22 + 8 * jet.choke);
    row.ripple(now.keyOf(Jet::Ripple), 6 * now.seconds, 0.7);
    const double rimHz = 0.45 * jet.peakHz * std::exp2(0.008 * surge - 0.1 * jet.choke);
    const double rimDb = levelDb + 2 + dbFromPower(now.controls[3] * now.controls[3]);
    row.setTone(0, rimHz, rimDb);
    row.setTone(1, 2 * rimHz, rimDb - 14);
}

/// Drops burst at the rim, and some leave a bubble that rings and rises.
void drawSpitting(const Instant &now, Cell &cell) noexcept
{
    const Jet jet(now);
    cell.scatter(Jet::Spits, 15 * jet.sputter + 120 * jet.choke, [&](double seconds, Dice &dice) {
        const double levelDb = jet.levelDb + dice.between(-10, 4);
        const Hump spit{.centreHz = 2800 * std::exp2(0.7 * dice.normal()), .riseDbPerOctave = 7, .fallDbPerOctave = 6};
        cell.add(seconds, Crack{.hump = spit, .levelDb = levelDb, .decaySeconds = 7e-4});
        if (dice.between(0, 1) < 0.25) {
            const double hz = 700 * std::exp2(dice.between(0, 1.6));
            cell.add(seconds,
                     Ring{.hz = hz, .glideHzPerSecond = 8 * hz, .fallSeconds = 14 / hz, .levelDb = levelDb - 10});
        }
    });
}

/// The resonances of a hand's length of pipe.
double pipeResonancesDb(double hz)
{
    return 2.5 * std::cos(2 * kPi * hz / 1350) / (1 + hz / 12000);
}

constexpr Generator kSteam{.controls = kSteamControls,
                           .lengthSeconds = [](const ControlValues &) noexcept { return 20.0; },
                           .drawRow = drawSteam,
                           .toneWidthsHz = kRimWidthsHz,
                           .drawEvents = drawSpitting,
                           .mostEvents = 16,
                           .reachSeconds = 0.025,
                           .bedColourDb = pipeResonancesDb,
                           .stereoCorrelation = 0.9};

} // namespace

std::vector<Preset> steamPresets()
{
    return {{.name = "steam",
             .summary = "Steam hissing from a pipe",
             .family = "People and places",
             .generator = &kSteam,
             .values = {20, 10, 0.2, 0}}};
}

} // namespace sough
