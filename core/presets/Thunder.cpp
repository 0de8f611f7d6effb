#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kThunderControls = controlFields({
    {.id = "distance", .label = "Distance", .unit = "km", .minimum = 0.2, .maximum = 10, .tip = ""},
    {.id = "length", .label = "Length", .unit = "s", .minimum = 3, .maximum = 20, .tip = ""},
});

} // namespace

std::vector<Preset> thunderPresets()
{
    return {
        {.name = "thunder",
         .summary = "A roll of thunder",
         .family = "Thunder",
         .values = {1.5, 10},
         .makeSound = makeThunder,
         .fixedControls = kThunderControls},
        {.name = "thunderclap",
         .summary = "Lightning close by",
         .family = "Thunder",
         .values = {0.3, 8},
         .makeSound = makeThunder,
         .fixedControls = kThunderControls},
        {.name = "rumble",
         .summary = "Thunder far off",
         .family = "Thunder",
         .values = {6, 14},
         .makeSound = makeThunder,
         .fixedControls = kThunderControls},
    };
}

} // namespace sough
