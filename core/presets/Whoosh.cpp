#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kWhooshControls = controlFields({
    {.id = "length", .label = "Length", .unit = "s", .minimum = 0.1, .maximum = 8, .tip = ""},
    {.id = "pitch", .label = "Pitch", .unit = "Hz", .minimum = 100, .maximum = 4000, .tip = ""},
    {.id = "tone", .label = "Tone", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
});

} // namespace

std::vector<Preset> whooshPresets()
{
    return {
        {.name = "whoosh",
         .summary = "A stick swung past",
         .family = "Whooshes",
         .values = {0.45, 650, 0.3},
         .makeSound = makeWhoosh,
         .fixedControls = kWhooshControls},
        {.name = "flyby",
         .summary = "Something large passing slowly",
         .family = "Whooshes",
         .values = {4, 320, 0.15},
         .makeSound = makeWhoosh,
         .fixedControls = kWhooshControls},
    };
}

} // namespace sough
