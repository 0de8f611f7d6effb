#include "core/models/rolling/RollingAnalysis.h"
#include "core/presets/Families.h"
#include "core/presets/Plate.h"

namespace sough {
namespace {

constexpr ControlFields kRollingControls{
    {.id = "length",
     .label = "Length",
     .unit = "s",
     .minimum = 1,
     .maximum = 8,
     .decimals = 1,
     .tip = "How long it takes to cross the plate"},
    {.id = "contacts",
     .label = "Contacts",
     .unit = "/s",
     .minimum = 10,
     .maximum = 80,
     .decimals = 0,
     .tip = "How often it knocks the plate"},
    {.id = "thickness",
     .label = "Plate",
     .unit = "mm",
     .minimum = 8,
     .maximum = 40,
     .decimals = 0,
     .tip = "A thicker plate rings higher"},
    {.id = "ball",
     .label = "Ball",
     .unit = "mm",
     .minimum = 5,
     .maximum = 60,
     .decimals = 0,
     .tip = "A larger ball sounds duller"},
};

/// The simulation is analysed as a recording would be.
SoundPtr makeRolling(const ControlValues &values)
{
    constexpr float kPeak = 0.45F;
    const double gapSeconds = 1 / values[1];
    const Crossing crossing{
        .seconds = values[0], .shortestGapSeconds = 0.45 * gapSeconds, .longestGapSeconds = 1.55 * gapSeconds};
    // By Hertz's law the time of a touch grows as the ball's diameter does.
    const Plate plate{.thicknessMetres = values[2] / 1000, .touchSeconds = 1e-5 * values[3]};
    std::vector<float> samples = plate.ring(crossing.knocks(), crossing.seconds);
    std::ranges::for_each(samples, [](float &sample) { sample *= kPeak; });
    MemoryRecording recording(std::move(samples));
    return analyseRolling(recording, {}, {});
}

} // namespace

std::vector<Preset> rollingPresets()
{
    return {
        {.name = "rolling",
         .summary = "A ball crossing a wooden plate",
         .family = "Rolling",
         .values = {3, 55, 20, 20},
         .makeSound = makeRolling,
         .fixedControls = kRollingControls},
    };
}

} // namespace sough
