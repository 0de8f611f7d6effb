#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kWindControls = controlFields({
    {.id = "speed", .label = "Speed", .unit = "m/s", .minimum = 2, .maximum = 35, .tip = ""},
    {.id = "gustiness", .label = "Gustiness", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
    {.id = "whistle", .label = "Whistle", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
    {.id = "leaves", .label = "Leaves", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
});

} // namespace

std::vector<Preset> windPresets()
{
    return {
        {.name = "wind",
         .summary = "Gusts over open ground",
         .family = "Wind",
         .values = {10, 0.55, 0.12, 0},
         .makeSound = makeWind,
         .fixedControls = kWindControls},
        {.name = "gale",
         .summary = "A storm wind that howls",
         .family = "Wind",
         .values = {24, 0.7, 0.55, 0.15},
         .makeSound = makeWind,
         .fixedControls = kWindControls},
        {.name = "whistle",
         .summary = "Wind singing in wires and gaps",
         .family = "Wind",
         .values = {12, 0.6, 1, 0},
         .makeSound = makeWind,
         .fixedControls = kWindControls},
        {.name = "leaves",
         .summary = "A breeze in the trees",
         .family = "Wind",
         .values = {6, 0.6, 0, 0.9},
         .makeSound = makeWind,
         .fixedControls = kWindControls},
    };
}

} // namespace sough
