#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kStreamControls = controlFields({
    {.id = "flow", .label = "Flow", .unit = "l/s", .minimum = 1, .maximum = 5000, .tip = ""},
    {.id = "bubbles", .label = "Bubble radius", .unit = "mm", .minimum = 1, .maximum = 8, .tip = ""},
});

} // namespace

std::vector<Preset> streamPresets()
{
    return {
        {.name = "stream",
         .summary = "A brook bubbling over stones",
         .family = "Water",
         .values = {20, 3},
         .makeSound = makeStream,
         .fixedControls = kStreamControls},
        {.name = "waterfall",
         .summary = "Water roaring into a pool",
         .family = "Water",
         .values = {3000, 4.5},
         .makeSound = makeStream,
         .fixedControls = kStreamControls},
    };
}

} // namespace sough
