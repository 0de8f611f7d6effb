#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kRainControls = controlFields({
    {.id = "rainfall", .label = "Rainfall", .unit = "mm/h", .minimum = 0.5, .maximum = 100, .tip = ""},
    {.id = "hardness", .label = "Hard surface", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
    {.id = "gustiness", .label = "Gustiness", .unit = "", .minimum = 0, .maximum = 1, .tip = ""},
});

} // namespace

std::vector<Preset> rainPresets()
{
    return {
        {.name = "rain",
         .summary = "Steady rain on a garden",
         .family = "Rain",
         .values = {5, 0.25, 0.15},
         .makeSound = makeRain,
         .fixedControls = kRainControls},
        {.name = "drizzle",
         .summary = "Fine rain and single drops",
         .family = "Rain",
         .values = {1, 0.1, 0.1},
         .makeSound = makeRain,
         .fixedControls = kRainControls},
        {.name = "downpour",
         .summary = "Sheets of heavy rain",
         .family = "Rain",
         .values = {50, 0.2, 0.6},
         .makeSound = makeRain,
         .fixedControls = kRainControls},
        {.name = "roof",
         .summary = "Rain drumming on a roof",
         .family = "Rain",
         .values = {8, 0.95, 0.3},
         .makeSound = makeRain,
         .fixedControls = kRainControls},
    };
}

} // namespace sough
