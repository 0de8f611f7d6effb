#include "core/io/Inputs.h"
#include "core/render/Renderer.h"
#include "tests/benchmarks/Crowd.h"
#include "tests/benchmarks/Timing.h"

namespace sough::test {
namespace {

/// A thousand binaural sources of one preset, analysed so that it has usable parts and events.
void endlessCrowd(const char *model, benchmark::UserCounters &counters)
{
    MemoryRecording recording(render(loadSound("preset:stream")).between(0, 10).interleaved);
    Scene scene = movingCrowd(1000, "binaural", {analyseRecording(recording, {.model = model})});
    for (const Playback playback : {Playback::Loop, Playback::Endless}) {
        for (Source &source : scene.sources.toChange()) {
            source.playback = playback;
        }
        const std::string name(kPlaybackNames.of(playback));
        counters[name + "_core_percent"] = 100 * coreShare(scene);
        Renderer renderer(setupFor(scene), std::make_shared<Scene>(scene));
        Samples block(256 * scene.layout.channelCount());
        std::int64_t frame = 0;
        counters[name + "_seek_ms"] = 1000 * bestSecondsFor(10, [&] {
                                          renderer.seek(frame += 1'000'003);
                                          renderer.render(block);
                                      });
    }
}

const bool kEndlessListed = [] {
    report("endless/envelope", [](benchmark::UserCounters &counters) { endlessCrowd("envelope", counters); });
    return report("endless/layered", [](benchmark::UserCounters &counters) { endlessCrowd("layered", counters); });
}();

} // namespace
} // namespace sough::test
