#include "core/presets/Families.h"

// An empty room: the rumble of the building, air from a duct and its fan, and whatever runs on the mains.
namespace sough {
namespace {

constexpr ControlFields kRoomControls{
    {.id = "ventilation", .label = "Ventilation", .tip = "How hard the fan runs: from a still room to rushing air."},
    {.id = "hum", .label = "Hum", .tip = "How loud the transformers and lights are."},
    {.id = "buzz", .label = "Buzz", .tip = "From the soft hum of a fridge to the rasp of a strip light."},
    {.id = "mains",
     .label = "Mains",
     .unit = "Hz",
     .minimum = 50,
     .maximum = 60,
     .decimals = 0,
     .tip = "50 in Europe and most of the world, 60 in North America. The hum is an octave above it."},
};

/// Iron shrinks at each peak of the current, whichever its sign, so the even harmonics are the strong ones.
constexpr std::array kMainsHarmonics{2, 4, 6, 8, 10, 12, 16, 20, 1, 3};
/// The last two are the fan's.
constexpr std::array<double, kMainsHarmonics.size() + 2> kRoomWidthsHz{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4, 8};

enum RoomSeries : std::uint8_t { RoomRumble, RoomDuct, RoomFan, RoomLoad };

void addMainsHum(const Instant &now, Row &row) noexcept
{
    const double humDb = -35 + dbFromPower(now.controls[1] * now.controls[1]);
    const double buzz = now.controls[2];
    for (std::size_t slot = 0; slot < kMainsHarmonics.size(); ++slot) {
        const int harmonic = kMainsHarmonics[slot];
        const double fallDb = harmonic % 2 == 0 ? (11 - 9 * buzz) * std::log2(harmonic / 2.0) : 14;
        const double loadDb = 0.7 * drift(childKey(now.keyOf(RoomLoad), slot), 0.2 * now.seconds);
        row.setTone(slot, harmonic * now.controls[3], humDb - fallDb + loadDb);
    }
    // The harmonics above those are too close for the ear to part.
    row.add({.centreHz = 2500, .riseDbPerOctave = 9, .fallDbPerOctave = 6}, humDb - 42 + 32 * buzz);
}

void drawRoomTone(const Instant &now, Row &row) noexcept
{
    const double ventilation = now.controls[0];
    row.add({.centreHz = 50, .riseDbPerOctave = 3, .fallDbPerOctave = 7},
            -43 + turbulence(now.keyOf(RoomRumble), 0.2 * now.seconds, 3));
    // A fan's pitch goes with its speed. The hiss of the grille grows faster than the roar of the duct.
    const double fanSpeed = 0.4 + 0.6 * ventilation;
    const double airDb = -34 + dbFromPower(ventilation * ventilation);
    const double surgeDb = 0.6 * turbulence(now.keyOf(RoomDuct), 1.5 * now.seconds, 3);
    row.add({.centreHz = 190 * fanSpeed, .riseDbPerOctave = 3, .fallDbPerOctave = 7}, airDb + surgeDb);
    row.add({.centreHz = 1300 * fanSpeed, .riseDbPerOctave = 4, .fallDbPerOctave = 8}, airDb - 19 + 12 * ventilation);
    // Nine blades, at up to 24 turns a second.
    const double bladeHz = 9 * 24 * fanSpeed * (1 + 0.002 * drift(now.keyOf(RoomFan), 0.5 * now.seconds));
    row.setTone(kMainsHarmonics.size(), bladeHz, airDb - 10 + surgeDb);
    row.setTone(kMainsHarmonics.size() + 1, 2 * bladeHz, airDb - 16 + surgeDb);
    addMainsHum(now, row);
}

/// Standing waves between each pair of walls, which overlap and even out higher up, and those across the duct.
double roomModesDb(double hz)
{
    double sumDb = 0;
    for (const double metres : {5.3, 3.9, 2.6}) {
        sumDb += 2.5 * std::cos(2 * kPi * hz * 2 * metres / 343);
    }
    return sumDb / (1 + hz / 600) + 2.5 * std::cos(2 * kPi * hz * 2 * 0.4 / 343) * hz / (hz + 300);
}

constexpr Generator kRoomTone{.controls = kRoomControls,
                              .lengthSeconds = [](const ControlValues &) noexcept { return 20.0; },
                              .drawRow = drawRoomTone,
                              .hopsPerRow = 8,
                              .toneWidthsHz = kRoomWidthsHz,
                              .bedColourDb = roomModesDb,
                              .stereoCorrelation = 0.3};

} // namespace

std::vector<Preset> roomTonePresets()
{
    return {{.name = "roomtone",
             .summary = "An empty room, with ventilation and mains hum",
             .family = "People and places",
             .generator = &kRoomTone,
             .values = {0.5, 0.5, 0.4, 50}}};
}

} // namespace sough
