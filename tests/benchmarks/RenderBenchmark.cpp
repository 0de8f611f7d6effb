#include "audio/Transport.h"
#include "core/dsp/Fft.h"
#include "core/io/Export.h"
#include "core/io/Inputs.h"
#include "core/io/SoundFile.h"
#include "tests/benchmarks/Crowd.h"
#include "tests/benchmarks/Timing.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <hwy/targets.h>
#include <malloc.h>

namespace sough::test {
namespace {

using Counters = benchmark::UserCounters;
constexpr double kHopSeconds = 256.0 / 48000;

/// The share of a core that one inverse FFT for each channel takes.
double fftFloor(std::size_t channelCount)
{
    Fft fft(1024);
    return bestSecondsFor<ThreadClock>(5,
                                       [&] {
                                           for (int index = 0; index < 1000; ++index) {
                                               fft.inverse();
                                           }
                                       }) /
           1000 * static_cast<double>(channelCount) / kHopSeconds;
}

void scaling(const char *layout, EngineKind engine, std::size_t count, Counters &counters)
{
    const Scene scene = movingCrowd(count, layout, envelopeSounds());
    const double share = coreShare(scene, engine);
    counters["core_percent"] = 100 * share;
    counters["ns_per_source_hop"] = 1e9 * share * kHopSeconds / static_cast<double>(count);
    counters["fft_floor_percent"] = 100 * fftFloor(scene.layout.channelCount());
}

void kernels(const Scene &scene, EngineKind engine, Counters &counters)
{
    const auto targets = hwy::SupportedAndGeneratedTargets();
    hwy::SetSupportedTargetsForTest(targets.back());
    const double scalar = coreShare(scene, engine);
    for (const auto target : std::span(targets).first(targets.size() - 1)) {
        hwy::SetSupportedTargetsForTest(target);
        counters[std::string("x_scalar_") + hwy::TargetName(target)] = scalar / coreShare(scene, engine);
    }
    hwy::SetSupportedTargetsForTest(0);
}

void callback(const Scene &scene, Counters &counters)
{
    Transport transport(setupFor(scene), std::make_shared<Scene>(scene));
    transport.play();
    Samples block(256 * scene.layout.channelCount());
    std::vector<double> shares(10000);
    std::ranges::generate(shares,
                          [&] { return secondsFor<ThreadClock>([&] { transport.process(block); }) / kHopSeconds; });
    std::ranges::sort(shares);
    counters["median_percent"] = 100 * shares[shares.size() / 2];
    counters["p99.9_percent"] = 100 * shares[shares.size() * 999 / 1000];
}

/// The worst of 20 callbacks: from a seek on, in steady playback, and round the end of a loop. Of those, the median
/// and the worst of 41 rounds.
void jumps(const Scene &scene, Counters &counters)
{
    Transport transport(setupFor(scene), std::make_shared<Scene>(scene));
    transport.play();
    Samples block(256 * scene.layout.channelCount());
    const auto worstShare = [&](int callbacks) {
        double worst = 0;
        for (int index = 0; index < callbacks; ++index) {
            worst = std::max(worst, secondsFor<ThreadClock>([&] { transport.process(block); }) / kHopSeconds);
        }
        return worst;
    };
    std::map<std::string, std::vector<double>> shares;
    for (int round = 0; round < 41; ++round) {
        const double seconds = 3600 * uniform(5, round);
        transport.setRange(10, seconds + 60 * kHopSeconds, true);
        transport.seek(seconds);
        shares["after_seek"].push_back(worstShare(20));
        shares["steady"].push_back(worstShare(20));
        worstShare(18);
        shares["at_wrap"].push_back(worstShare(20));
        worstShare(4);
    }
    for (auto &[name, list] : shares) {
        std::ranges::sort(list);
        counters[name + "_percent"] = 100 * list[list.size() / 2];
        counters[name + "_worst_percent"] = 100 * list.back();
    }
}

/// From the edit of a scene to the voice that has taken it, and the same by message.
void moves(Counters &counters)
{
    std::array<double, 2> editSeconds{};
    std::array<double, 2> messageSeconds{};
    for (const std::size_t large : {0, 1}) {
        ScenePtr scene = std::make_shared<Scene>(sceneOf(std::vector(large == 1 ? 100000 : 10, sourceAt(0))));
        SceneFeed feed(scene);
        const std::size_t index = scene->sources.size() / 2;
        const auto each = [&](const auto &move) {
            return bestSecondsFor<ThreadClock>(20,
                                               [&] {
                                                   for (int step = 0; step < 1000; ++step) {
                                                       move(step % 360);
                                                       feed.deliver(1.0);
                                                   }
                                               }) /
                   1000;
        };
        editSeconds[large] = each([&](double azimuthDeg) {
            const auto edited = std::make_shared<Scene>(*scene);
            edited->sources[index].azimuthDeg = azimuthDeg;
            feed.setScene(scene = edited);
        });
        messageSeconds[large] =
            each([&](double azimuthDeg) { feed.set(scene->sources[index].id, "azimuth", azimuthDeg); });
    }
    counters["edit_us_among_10"] = 1e6 * editSeconds[0];
    counters["edit_us_among_100000"] = 1e6 * editSeconds[1];
    counters["message_us_among_10"] = 1e6 * messageSeconds[0];
    counters["message_us_among_100000"] = 1e6 * messageSeconds[1];
}

void memory(const std::vector<SoundPtr> &sounds, Counters &counters)
{
    const auto heapBytes = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
    const double before = heapBytes();
    const ScenePtr scene = std::make_shared<Scene>(movingCrowd(100000, "binaural", sounds));
    const Renderer renderer(setupFor(Scene()), scene);
    counters["bytes_per_source"] = (heapBytes() - before) / 100000;
}

void threads(Counters &counters)
{
    const Workspace workspace;
    const Scene scene = movingCrowd(10000, "5.0", envelopeSounds());
    const auto seconds = [&](unsigned count) {
        return bestSecondsFor(
            3, [&] { exportScene(scene, {.durationSeconds = 20, .threads = count}, workspace.file("out.wav")); });
    };
    counters["two_threads_x_one"] = seconds(1) / seconds(2);
}

/// Analysed from what the presets play, so that they have as many crackles and partials as recordings give.
std::vector<SoundPtr> layeredSounds()
{
    const Workspace workspace;
    std::vector<SoundPtr> sounds;
    for (const std::string name : {"rain", "fire", "stream", "whistle", "waves"}) {
        workspace.writeAudio("in.wav", render(loadSound("preset:" + name)).between(0, 10));
        sounds.push_back(loadSound(workspace.file("in.wav")));
    }
    return sounds;
}

const bool kRenderListed = [] {
    report("lone/stereo", [](Counters &counters) {
        counters["x_real_time_envelope"] = 1 / coreShare(sceneOf({sourceAt(20, 120)}));
        counters["x_real_time_layered"] =
            1 / coreShare(sceneOf({sourceAt(20, 120, decodeSound(encodeSound(*loadSound("preset:rain"))))}));
    });
    report("image", [](Counters &counters) {
        const SoundPtr sound = withCirclingImage(loadSound("preset:rain"));
        for (const std::size_t count : {1, 100}) {
            Scene scene = movingCrowd(count, "binaural", {sound});
            for (const int image : {0, 1}) {
                std::ranges::for_each(scene.sources.toChange(), [=](Source &source) { source.image = image; });
                counters["core_percent_" + std::to_string(count) + "_at_" + std::to_string(image)] =
                    100 * coreShare(scene);
            }
        }
    });
    report("kernels/pooled", [](Counters &counters) {
        kernels(movingCrowd(1000, "binaural", envelopeSounds()), EngineKind::Pooled, counters);
    });
    report("kernels/per-source", [](Counters &counters) {
        kernels(movingCrowd(10, "binaural", envelopeSounds()), EngineKind::PerSource, counters);
    });
    for (const auto engine : {EngineKind::Pooled, EngineKind::PerSource}) {
        for (const char *layout : {"stereo", "5.0", "ambix3", "binaural"}) {
            for (std::size_t count = 1; count <= 100000; count *= 10) {
                report("sources/" + std::string(kEngineNames.of(engine)) + "/" + layout + "/" + std::to_string(count),
                       [=](Counters &counters) { scaling(layout, engine, count, counters); });
            }
        }
    }
    report("callback/level",
           [](Counters &counters) { callback(movingCrowd(1000, "binaural", envelopeSounds()), counters); });
    report("callback/all-heights", [](Counters &counters) {
        Scene scene = movingCrowd(1000, "binaural", envelopeSounds());
        std::ranges::for_each(scene.sources.toChange(),
                              [](Source &source) { source.zMetres = 60 * uniform(9, source.id) - 30; });
        callback(scene, counters);
    });
    report("callback/jumps",
           [](Counters &counters) { jumps(movingCrowd(1000, "binaural", layeredSounds()), counters); });
    report("callback/jumps-without-chirps", [](Counters &counters) {
        std::vector<SoundPtr> sounds = layeredSounds();
        for (SoundPtr &sound : sounds) {
            Layers layers = sound->layers();
            layers.chirps = {};
            sound = sound->withLayers(layers);
        }
        jumps(movingCrowd(1000, "binaural", sounds), counters);
    });
    report("edit/move-one", moves);
    report("layered/binaural/1000", [](Counters &counters) {
        counters["core_percent"] = 100 * coreShare(movingCrowd(1000, "binaural", layeredSounds()));
    });
    report("memory/envelope", [](Counters &counters) { memory(envelopeSounds(), counters); });
    report("memory/layered", [](Counters &counters) { memory(layeredSounds(), counters); });
    return report("export/threads", threads);
}();

} // namespace
} // namespace sough::test
