#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kCricketsControls = controlFields({
    {.id = "count", .label = "Crickets", .unit = "", .minimum = 1, .maximum = 12, .tip = ""},
    {.id = "temperature", .label = "Temperature", .unit = "°C", .minimum = 10, .maximum = 32, .tip = ""},
});

} // namespace

std::vector<Preset> cricketsPresets()
{
    return {
        {.name = "crickets",
         .summary = "A summer night",
         .family = "Creatures",
         .values = {6, 22},
         .makeSound = makeCrickets,
         .fixedControls = kCricketsControls},
    };
}

} // namespace sough
