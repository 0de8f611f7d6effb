#include "core/presets/Presets.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/presets/Generators.h"

namespace sough {
namespace {

template <std::size_t Count>
std::vector<PresetControl> set(const std::array<PresetControl, Count> &controls,
                               const std::array<double, Count> &values)
{
    std::vector<PresetControl> result(controls.begin(), controls.end());
    for (std::size_t index = 0; index < Count; ++index) {
        result[index].initial = values[index];
    }
    return result;
}

std::vector<Preset> listPresets()
{
    std::vector<Preset> list;
    const auto sound = [&](std::string_view name, std::string_view summary, SoundPtr (*make)(std::span<const double>),
                           std::vector<PresetControl> controls) {
        list.push_back({.name = name, .summary = summary, .controls = std::move(controls), .makeSound = make});
    };
    const auto scene = [&](std::string_view name, std::string_view summary, Scene (*make)()) {
        list.push_back({.name = name, .summary = summary, .controls = {}, .makeScene = make});
    };
    sound("wind", "Gusts over open ground", makeWind, set(kWindControls, {10, 0.55, 0.12, 0}));
    sound("gale", "A storm wind that howls", makeWind, set(kWindControls, {24, 0.7, 0.55, 0.15}));
    sound("whistle", "Wind singing in wires and gaps", makeWind, set(kWindControls, {12, 0.6, 1, 0}));
    sound("leaves", "A breeze in the trees", makeWind, set(kWindControls, {6, 0.6, 0, 0.9}));
    sound("waves", "Surf breaking on sand", makeWaves, set(kWavesControls, {7, 1, 0}));
    sound("pebbles", "Waves dragging back over shingle", makeWaves, set(kWavesControls, {5.5, 0.4, 0.9}));
    sound("lake", "Small waves lapping", makeWaves, set(kWavesControls, {2.2, 0.1, 0.2}));
    sound("rain", "Steady rain on a garden", makeRain, set(kRainControls, {5, 0.25, 0.15}));
    sound("drizzle", "Fine rain and single drops", makeRain, set(kRainControls, {1, 0.1, 0.1}));
    sound("downpour", "Sheets of heavy rain", makeRain, set(kRainControls, {50, 0.2, 0.6}));
    sound("roof", "Rain drumming on a roof", makeRain, set(kRainControls, {8, 0.95, 0.3}));
    sound("stream", "A brook bubbling over stones", makeStream, set(kStreamControls, {20, 3}));
    sound("waterfall", "Water roaring into a pool", makeStream, set(kStreamControls, {3000, 4.5}));
    sound("fire", "A wood fire", makeFire, set(kFireControls, {0.5, 45, 0.4}));
    sound("embers", "A fire dying down", makeFire, set(kFireControls, {0.08, 14, 0.25}));
    sound("blaze", "A building alight", makeFire, set(kFireControls, {3.5, 120, 0.8}));
    sound("whoosh", "A stick swung past", makeWhoosh, set(kWhooshControls, {0.45, 650, 0.3}));
    sound("flyby", "Something large passing slowly", makeWhoosh, set(kWhooshControls, {4, 320, 0.15}));
    sound("thunder", "A roll of thunder", makeThunder, set(kThunderControls, {1.5, 10}));
    sound("thunderclap", "Lightning close by", makeThunder, set(kThunderControls, {0.3, 8}));
    sound("rumble", "Thunder far off", makeThunder, set(kThunderControls, {6, 14}));
    sound("crickets", "A summer night", makeCrickets, set(kCricketsControls, {6, 22}));
    sound("applause", "A hall of people clapping", makeApplause, set(kApplauseControls, {80, 4.5}));
    sound("rolling", "A ball crossing a wooden plate", makeRolling, set(kRollingControls, {3, 55, 20, 20}));
    scene("shore", "Waves, pebbles and wind", makeShore);
    scene("storm", "Rain all round, a gale and thunder", makeStorm);
    scene("campfire", "A fire at night, by a stream", makeCampfire);
    scene("marbles", "Balls that roll past, and one that comes to rest", makeMarbles);
    return list;
}

} // namespace

std::vector<double> Preset::initialValues() const
{
    std::vector<double> values(controls.size());
    std::ranges::transform(controls, values.begin(), &PresetControl::initial);
    return values;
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

} // namespace sough
