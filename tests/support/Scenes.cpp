#include "tests/support/Scenes.h"

#include "core/io/SofaFile.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/render/kinds/texture/TakeNeeds.h"
#include "core/render/offline/OfflineRender.h"

#include <map>

namespace sough::test {

SoundPtr drawnSound(double seconds, const std::function<double(double, std::size_t)> &levelDb)
{
    Envelope envelope(Envelope::kStandardHopSeconds, seconds);
    for (std::size_t row = 0; row < Envelope::rowsFor(envelope.hopSeconds(), seconds); ++row) {
        BandValues levels{};
        for (std::size_t band = 0; band < kBandCount; ++band) {
            levels[band] = static_cast<float>(levelDb(envelope.timeOf(row), band));
        }
        envelope.append(LevelRow::fromDb(levels));
    }
    return std::make_shared<EnvelopeSound>(envelope);
}

SoundPtr whiteSound(double levelDb, double seconds)
{
    const auto edges = bandEdgesHz();
    return drawnSound(seconds, [&](double, std::size_t band) {
        return levelDb + decibels((edges[band + 1] - edges[band]) / (kHighestHz - kLowestHz));
    });
}

Source sourceAt(double azimuthDeg, double widthDeg, SoundPtr sound)
{
    Source source;
    source.setSound(std::move(sound));
    source.azimuthDeg = azimuthDeg;
    source.widthDeg = widthDeg;
    return source;
}

Scene sceneOf(const std::vector<Source> &sources, std::string_view layout)
{
    Scene scene;
    scene.layout = Layout::named(layout);
    scene.sources = sources;
    for (std::uint32_t index = 0; index < sources.size(); ++index) {
        scene.sources[index].id = index + 1;
    }
    return scene;
}

Curve ramp(double fromSeconds, double fromValue, double untilSeconds, double untilValue)
{
    return Curve({{.at = fromSeconds, .value = fromValue}, {.at = untilSeconds, .value = untilValue}});
}

RenderSetupPtr setupFor(const Scene &scene, const RenderSettings &settings)
{
    if (scene.layout.kind != Layout::Kind::Binaural) {
        return std::make_shared<RenderSetup>(scene.layout, settings);
    }
    static std::map<std::tuple<std::string, int, EngineKind, NoiseKind>, RenderSetupPtr> kept;
    auto &setup = kept[{scene.hrtf.string(), settings.rateHz, settings.engine, settings.noise}];
    if (!setup) {
        setup = makeRenderSetup(scene.layout, scene.hrtf, settings);
    }
    return setup;
}

Audio render(const Scene &scene, double seconds, const RenderSettings &settings)
{
    const RenderJob job{.setup = setupFor(scene, settings),
                        .scene = std::make_shared<Scene>(scene),
                        .frameCount = std::llround((seconds > 0 ? seconds : scene.lengthSeconds()) * settings.rateHz),
                        .threads = 1};
    // Tests render one texture many times.
    static TakeCache takes;
    const TakeNeeds needs(job);
    for (const TakeNeeds::Step &step : needs.takes()) {
        takes.keep(step.takeSet);
    }
    return {.interleaved = renderToMemory(job), .channelCount = scene.layout.channelCount(), .rateHz = settings.rateHz};
}

Audio render(const SoundPtr &sound, const RenderSettings &settings)
{
    Scene scene = loneScene(sound);
    scene.layout = Layout::named("mono");
    return render(scene, 0, settings);
}

} // namespace sough::test
