#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kFireControls = controlFields({
    {.id = "size", .label = "Flame height", .unit = "m", .minimum = 0.05, .maximum = 5, .tip = ""},
    {.id = "crackle", .label = "Crackles", .unit = "/s", .minimum = 0, .maximum = 150, .tip = ""},
    {.id = "hiss", .label = "Hiss", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
});

} // namespace

std::vector<Preset> firePresets()
{
    return {
        {.name = "fire",
         .summary = "A wood fire",
         .family = "Fire",
         .values = {0.5, 45, 0.4},
         .makeSound = makeFire,
         .fixedControls = kFireControls},
        {.name = "embers",
         .summary = "A fire dying down",
         .family = "Fire",
         .values = {0.08, 14, 0.25},
         .makeSound = makeFire,
         .fixedControls = kFireControls},
        {.name = "blaze",
         .summary = "A building alight",
         .family = "Fire",
         .values = {3.5, 120, 0.8},
         .makeSound = makeFire,
         .fixedControls = kFireControls},
    };
}

} // namespace sough
