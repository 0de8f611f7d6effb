#include "core/presets/Families.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

constexpr std::array kApplauseControls = controlFields({
    {.id = "people", .label = "People", .unit = "", .minimum = 1, .maximum = 500, .tip = ""},
    {.id = "pace", .label = "Pace", .unit = "claps/s", .minimum = 2, .maximum = 7, .tip = ""},
});

} // namespace

std::vector<Preset> applausePresets()
{
    return {
        {.name = "applause",
         .summary = "A hall of people clapping",
         .family = "People and places",
         .values = {80, 4.5},
         .makeSound = makeApplause,
         .fixedControls = kApplauseControls},
    };
}

} // namespace sough
