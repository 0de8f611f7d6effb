#include "core/presets/Absorption.h"
#include "core/presets/Ceiling.h"
#include "core/presets/Families.h"

// A straight road, some way off. One vehicle passes for each turn of the phase. The nearest few are heard one by
// one, and the rest as a line of even noise.
namespace sough {
namespace {

constexpr ControlFields kTrafficControls{
    {.id = "vehicles",
     .label = "Vehicles",
     .unit = "/min",
     .minimum = 2,
     .maximum = 200,
     .decimals = 0,
     .logarithmic = true,
     .setsPace = true,
     .tip = "From a lone car now and then to a motorway."},
    {.id = "speed",
     .label = "Speed",
     .unit = "km/h",
     .minimum = 30,
     .maximum = 130,
     .decimals = 0,
     .tip = "Slow traffic is mostly engines. Fast traffic is the roar of tyres."},
    {.id = "distance",
     .label = "Road distance",
     .unit = "m",
     .minimum = 20,
     .maximum = 600,
     .decimals = 0,
     .logarithmic = true,
     .tip = "Near the road each vehicle sweeps past. Far from it they merge into a dull wash."},
    {.id = "lorries", .label = "Lorries", .tip = "The share of heavy vehicles, which are louder and drone."},
};

constexpr std::int64_t kNearVehicles = 8;
constexpr std::array<double, kNearVehicles> kEngineWidthsHz{5, 5, 5, 5, 5, 5, 5, 5};

/// Powers, against that of a car's tyres at 80 km/h.
struct RoadNoise {
    double tyres = 0;
    double engine = 0;
};

/// `weight` is 0 for a car and 1 for a lorry.
RoadNoise noiseOfVehicle(double kilometresPerHour, double weight) noexcept
{
    // Tyres gain 30 dB for ten times the speed, and engines 10.
    const double ratio = kilometresPerHour / 80;
    return {.tyres = ratio * ratio * ratio * (1 + 2 * weight), .engine = ratio * (0.4 + 4 * weight)};
}

void drawTraffic(const Instant &now, Row &row) noexcept
{
    const double metresPerSecond = now.controls[1] / 3.6;
    const double gapMetres = metresPerSecond * 60 / now.controls[0];
    const double roadMetres = now.controls[2];
    const double lorries = now.controls[3];
    // A third of the fall with distance is made up, so that a far road still suits a mix.
    const double power = 0.8 * std::cbrt(roadMetres / 100);

    RoadNoise near;
    double tyreMetres = 0;
    const std::int64_t first = static_cast<std::int64_t>(std::floor(now.phase)) - kNearVehicles / 2 + 1;
    for (std::int64_t number = first; number < first + kNearVehicles; ++number) {
        Dice dice(childKey(now.keyOf(0), number));
        const double turns = now.phase - static_cast<double>(number);
        const double pastMetres = gapMetres * (turns + dice.between(-0.8, 0.8));
        const double metres = std::hypot(roadMetres, pastMetres);
        // As the control rises, each car in its turn grows into a lorry.
        const double weight = std::clamp(11 * lorries - dice.between(0, 10), 0.0, 1.0);
        const RoadNoise noise = noiseOfVehicle(now.controls[1], weight);
        const double gain =
            power * dice.between(0.4, 1.6) * raisedCosine(kNearVehicles / 2.0 - std::abs(turns)) / (metres * metres);
        near.tyres += gain * noise.tyres;
        near.engine += gain * noise.engine;
        tyreMetres += gain * noise.tyres * metres;
        // The rate at which its cylinders fire, with Doppler's shift.
        const double firingHz = dice.between(70, 120) * (1 - 0.25 * weight) * std::pow(now.controls[1] / 80, 0.3);
        row.setTone(static_cast<std::uint64_t>(number) % kNearVehicles,
                    firingHz / (1 + metresPerSecond / 343 * pastMetres / metres),
                    dbFromPower(0.3 * gain * noise.engine));
    }
    const RoadNoise mean = noiseOfVehicle(now.controls[1], lorries);
    const double edgeMetres = gapMetres * (kNearVehicles - 1) / 2;
    const double farGain = power * 2 * std::atan(roadMetres / edgeMetres) / (gapMetres * roadMetres);
    const double tyres = near.tyres + farGain * mean.tyres;
    tyreMetres += farGain * mean.tyres * 1.5 * std::hypot(roadMetres, edgeMetres);

    // Wind bends the sound up or down on a long way, so that it comes and goes.
    const double fading =
        powerFromDb(2 * roadMetres / (roadMetres + 200) * turbulence(now.keyOf(1), 0.4 * now.seconds, 4));
    Hump{.centreHz = 950 * std::pow(now.controls[1] / 80, 0.3), .riseDbPerOctave = 7, .fallDbPerOctave = 8}.addTo(
        row.powers, tyres * fading);
    Hump{.centreHz = 75, .riseDbPerOctave = 6, .fallDbPerOctave = 5}.addTo(row.powers,
                                                                           0.7 * (near.engine + farGain * mean.engine));
    absorb(row.powers, tyreMetres / tyres);
    holdUnderCeiling(row);
}

constexpr Generator kTraffic{.controls = kTrafficControls,
                             .lengthSeconds = [](const ControlValues &) noexcept { return 30.0; },
                             .pace = [](const ControlValues &controls) noexcept { return controls[0] / 60; },
                             .drawRow = drawTraffic,
                             .hopsPerRow = 8,
                             .toneWidthsHz = kEngineWidthsHz,
                             .stereoCorrelation = 0.6};

} // namespace

std::vector<Preset> trafficPresets()
{
    return {{.name = "traffic",
             .summary = "A main road in the distance",
             .family = "People and places",
             .generator = &kTraffic,
             .values = {12, 80, 60, 0.15}}};
}

} // namespace sough
