#include "core/presets/Presets.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/presets/Families.h"
#include "core/scene/generator/GeneratedSound.h"

namespace sough {
namespace {

/// Those of one family stand together.
constexpr std::array kPresetLists{
    windPresets,     wavesPresets,    streamPresets,  dripsPresets,    rainPresets,    hailPresets,
    thunderPresets,  firePresets,     whooshPresets,  cricketsPresets, cicadasPresets, frogsPresets,
    applausePresets, roomTonePresets, trafficPresets, steamPresets,    rollingPresets, demoScenes,
};

std::vector<Preset> listPresets()
{
    std::vector<Preset> list;
    for (std::vector<Preset> (*const part)() : kPresetLists) {
        std::ranges::copy(part(), std::back_inserter(list));
    }
    return list;
}

} // namespace

SoundPtr Preset::sound(const ControlValues &chosen) const
{
    return generator != nullptr ? std::make_shared<GeneratedSound>(name, *generator, chosen) : makeSound(chosen);
}

std::string Preset::inputFor(const ControlValues &chosen) const
{
    std::string input = std::string(kPresetPrefix).append(name);
    for (std::size_t index = 0; index < controls().size(); ++index) {
        if (chosen[index] != values[index]) {
            input.append(",").append(controls()[index].id).append("=").append(formatNumber(chosen[index]));
        }
    }
    return input;
}

ControlValues Preset::valuesIn(std::string_view input) const
{
    ControlValues chosen = values;
    const std::vector<std::string_view> parts = split(input, ',');
    for (const std::string_view setting : std::span(parts).subspan(1)) {
        const std::vector<std::string_view> sides = split(setting, '=');
        const Field<Source> *const control = findField(controls(), trimmed(sides[0]));
        if (control == nullptr) {
            throw Error("it has no control " + inQuotes(sides[0]) + "; `sough presets` lists them");
        }
        const std::optional<double> value = sides.size() == 2 ? parseNumber(sides[1]) : std::nullopt;
        if (!value || *value < control->minimum || *value > control->maximum) {
            throw Error(std::string(control->id) + " must be from " + formatNumber(control->minimum) + " to " +
                        formatNumber(control->maximum));
        }
        chosen[static_cast<std::size_t>(control - controls().data())] = *value;
    }
    return chosen;
}

std::span<const Preset> presets()
{
    static const std::vector<Preset> list = listPresets();
    return list;
}

const Preset &findPreset(std::string_view name)
{
    std::vector<std::string_view> names;
    for (const Preset &preset : presets()) {
        if (preset.name == lowerCase(name)) {
            return preset;
        }
        names.push_back(preset.name);
    }
    const std::string nearest = suggestion(name, names);
    throw Error("preset:" + std::string(name),
                "no such preset" + (nearest.empty() ? "; `sough presets` lists them" : nearest));
}

const Preset *presetFor(std::string_view input)
{
    return input.starts_with(kPresetPrefix) ? &findPreset(split(input.substr(kPresetPrefix.size()), ',')[0]) : nullptr;
}

} // namespace sough
