#include "tests/benchmarks/Crowd.h"

#include "tests/benchmarks/Timing.h"

namespace sough::test {

Scene movingCrowd(std::size_t count, std::string_view layout, const std::vector<SoundPtr> &sounds)
{
    std::vector<Source> sources;
    sources.reserve(count);
    for (std::size_t index = 0; index < count; ++index) {
        const auto between = [&](int draw, double least, double most) {
            return std::lerp(least, most, uniform(index, draw));
        };
        sources.push_back({.polar = false,
                           .xMetres = ramp(0, between(0, -30, 30), 120, between(1, -30, 30)),
                           .yMetres = ramp(0, between(2, -30, 30), 120, between(3, -30, 30)),
                           .widthDeg = between(4, 20, 200),
                           .offsetSeconds = between(5, 0, 5)});
        sources.back().setSound(sounds[index % sounds.size()]);
    }
    return sceneOf(sources, layout);
}

const std::vector<SoundPtr> &envelopeSounds()
{
    static const std::vector<SoundPtr> sounds = [] {
        std::vector<SoundPtr> list(16);
        for (std::size_t index = 0; index < list.size(); ++index) {
            list[index] = drawnSound(5, [index](double seconds, std::size_t band) {
                return -50 + 8 * std::sin(3 * seconds + static_cast<double>(band + index));
            });
        }
        return list;
    }();
    return sounds;
}

double coreShare(const Scene &scene, EngineKind engine)
{
    Renderer renderer(setupFor(scene, {.engine = engine}), std::make_shared<Scene>(scene));
    Samples block(256 * scene.layout.channelCount());
    renderer.render(block);
    // Enough blocks for about 50 ms, and a whole number of the long lane's hops.
    const double trial = secondsFor<ThreadClock>([&] { renderer.render(block); });
    const int blocks = 4 * static_cast<int>(std::clamp(0.0125 / trial, 1.0, 500.0));
    return bestSecondsFor<ThreadClock>(trial > 0.2 ? 1 : 5,
                                       [&] {
                                           for (int index = 0; index < blocks; ++index) {
                                               renderer.render(block);
                                           }
                                       }) /
           (blocks * 256.0 / 48000);
}

} // namespace sough::test
