#include "core/presets/Presets.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "core/dsp/Random.h"
#include "core/models/envelope/EnvelopeSound.h"

namespace sough {
namespace {

template <class LevelAt> SoundPtr drawn(double seconds, const LevelAt &levelDbAt)
{
    Envelope envelope(4 * Envelope::kStandardHopSeconds, seconds);
    for (std::size_t row = 0; row < Envelope::rowsFor(envelope.hopSeconds(), seconds); ++row) {
        BandValues levelsDb{};
        for (std::size_t band = 0; band < kBandCount; ++band) {
            levelsDb[band] = static_cast<float>(levelDbAt(envelope.timeOf(row) / seconds, static_cast<double>(band)));
        }
        envelope.append(LevelRow::fromDb(levelsDb));
    }
    return std::make_shared<EnvelopeSound>(std::move(envelope), 0.7);
}

SoundPtr wind(std::span<const double> /*values*/)
{
    return drawn(16, [](double turn, double band) {
        double gust = 0;
        for (const int cycles : {1, 2, 3, 5, 8, 13}) {
            gust += std::sin(2 * kPi * (cycles * turn + uniform(1, cycles))) / (1.0 + 0.5 * cycles);
        }
        return -38 + 5 * gust - 1.7 * std::abs(band - 7 - 2 * gust);
    });
}

SoundPtr waves(std::span<const double> /*values*/)
{
    return drawn(24, [](double turn, double band) {
        const double phase = std::fmod(3 * turn, 1.0);
        const double swell = phase < 0.25 ? raisedCosine(phase / 0.25) : 1 - raisedCosine((phase - 0.25) / 0.75);
        return -50 + 15 * swell - (1.5 - 0.7 * swell) * std::abs(band - 9 - 5 * swell);
    });
}

Scene shore()
{
    Scene scene;
    scene.durationSeconds = 60;
    Source &surf = scene.add(sourceFor(waves({}), "Waves"));
    surf.distanceMetres = 6;
    surf.widthDeg = 140;
    surf.gainDb = 15;
    Source &breeze = scene.add(sourceFor(wind({}), "Wind"));
    breeze.azimuthDeg = 115;
    breeze.distanceMetres = 4;
    breeze.widthDeg = 70;
    breeze.gainDb = 9;
    return scene;
}

constexpr std::array kPresets{
    Preset{.name = "wind", .summary = "Gusts over open ground", .controls = {}, .makeSound = wind},
    Preset{.name = "waves", .summary = "Surf breaking on a beach", .controls = {}, .makeSound = waves},
    Preset{.name = "shore", .summary = "Wind and waves", .controls = {}, .makeScene = shore},
};

} // namespace

std::vector<double> Preset::initialValues() const
{
    std::vector<double> values(controls.size());
    std::ranges::transform(controls, values.begin(), &PresetControl::initial);
    return values;
}

std::span<const Preset> presets()
{
    return kPresets;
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
