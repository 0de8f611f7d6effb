#include "core/io/Inputs.h"
#include "tests/benchmarks/Cost.h"
#include "tests/support/Sounds.h"

namespace sough::test {
namespace {

struct Pace {
    /// By the time that all its threads have had of a core, which is what one core would take.
    double timesRealTime = 0;
    /// That time over the time that went by. It falls if other programs are running.
    double coresBusy = 0;
};

/// From a file, with the window chosen automatically: all that `sough analyse` does but save. The best of three runs.
Pace paceOf(const std::string &model, const Audio &recording)
{
    const Workspace workspace;
    workspace.writeAudio("in.wav", recording);
    Pace best;
    for (int run = 0; run < 3; ++run) {
        const std::clock_t began = std::clock();
        const double seconds = secondsFor([&] { loadSound(workspace.file("in.wav"), {.recipe = {.model = model}}); });
        const double coreSeconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
        best = {.timesRealTime = std::max(best.timesRealTime, recording.seconds() / coreSeconds),
                .coresBusy = std::max(best.coresBusy, coreSeconds / seconds)};
    }
    return best;
}

/// Noise in bursts, which gets the shortest window and so the most rows.
Samples bursts(unsigned seed, int rateHz)
{
    Samples samples = whiteNoise(60, -20, seed, rateHz);
    for (std::size_t index = 0; index < samples.size(); ++index) {
        samples[index] *= 0.1F + std::exp(-static_cast<float>(index % 3001) / 100);
    }
    return samples;
}

/// 300 bubbles a second over noise, which is as many chirps as a brook has.
SoundPtr brook()
{
    std::vector<Chirp> chirps;
    for (std::size_t index = 0; index < 3000; ++index) {
        const auto hz = static_cast<float>(500 * std::exp2(4 * uniform(1, index)));
        chirps.push_back({.seconds = 10 * uniform(2, index),
                          .hz = hz,
                          .glideHzPerSecond = 10 * hz,
                          .riseSeconds = 8 / hz,
                          .fallSeconds = 30 / hz,
                          .levelDb = static_cast<float>(-45 + 20 * uniform(3, index))});
    }
    Layers layers = whiteSound(-50, 10)->layers();
    layers.chirps = Chirps(chirps);
    return chirpsAt(10, {})->withLayers(layers);
}

Audio wideStereo(const SoundPtr &sound, double seconds)
{
    return render(sceneOf({sourceAt(0, 120, sound)}), seconds, {.rateHz = 44100});
}

void noise(const std::string &model, benchmark::UserCounters &counters)
{
    counters["x_real_time_mono_48k"] = paceOf(model, interleave({bursts(1, 48000)})).timesRealTime;
    counters["x_real_time_stereo_44k"] =
        paceOf(model, interleave({bursts(1, 44100), bursts(2, 44100)}, 44100)).timesRealTime;
}

/// Stereo that keeps one finder busy throughout.
void busy(const SoundPtr &sound, benchmark::UserCounters &counters)
{
    const Pace pace = paceOf("layered", wideStereo(sound, 40));
    counters["x_real_time"] = pace.timesRealTime;
    counters["cores_busy"] = pace.coresBusy;
}

/// What more length costs in memory, against what it adds to the sound.
void memoryGrowth(benchmark::UserCounters &counters)
{
    const Workspace workspace;
    workspace.writeAudio("in.wav", wideStereo(brook(), 360));
    const auto soundMegabytes = [&] {
        const Layers layers = loadSound(workspace.file("a.soughsound"))->layers();
        return 1e-6 * static_cast<double>(layers.bed.rowCount() * sizeof(LevelRow) +
                                          std::span(layers.chirps.all()).size_bytes() +
                                          std::span(layers.crackles.all()).size_bytes());
    };
    counters["minute_mb"] = costOf(workspace, "analyse in.wav --duration 60 -o a.soughsound").megabytes;
    counters["minute_sound_mb"] = soundMegabytes();
    counters["six_minutes_mb"] = costOf(workspace, "analyse in.wav -o a.soughsound").megabytes;
    counters["six_minutes_sound_mb"] = soundMegabytes();
}

const bool kAnalysisListed = [] {
    for (const std::string name : {"envelope", "layered"}) {
        report("analysis/" + name, [name](benchmark::UserCounters &counters) { noise(name, counters); });
    }
    report("analysis/chirps", [](benchmark::UserCounters &counters) { busy(brook(), counters); });
    report("analysis/trains",
           [](benchmark::UserCounters &counters) { busy(trainAt(10, 60, 28, 0.8, true), counters); });
    return report("analysis/memory", memoryGrowth);
}();

} // namespace
} // namespace sough::test
