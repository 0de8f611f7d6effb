#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kWavesControls = controlFields({
    {.id = "period", .label = "Period", .unit = "s", .minimum = 1.5, .maximum = 16, .tip = ""},
    {.id = "height", .label = "Height", .unit = "m", .minimum = 0.05, .maximum = 4, .tip = ""},
    {.id = "pebbles", .label = "Pebbles", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
});

} // namespace

std::vector<Preset> wavesPresets()
{
    return {
        {.name = "waves",
         .summary = "Surf breaking on sand",
         .family = "Water",
         .values = {7, 1, 0},
         .makeSound = makeWaves,
         .fixedControls = kWavesControls},
        {.name = "pebbles",
         .summary = "Waves dragging back over shingle",
         .family = "Water",
         .values = {5.5, 0.4, 0.9},
         .makeSound = makeWaves,
         .fixedControls = kWavesControls},
        {.name = "lake",
         .summary = "Small waves lapping",
         .family = "Water",
         .values = {2.2, 0.1, 0.2},
         .makeSound = makeWaves,
         .fixedControls = kWavesControls},
    };
}

} // namespace sough
