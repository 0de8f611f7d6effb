#include "core/io/Inputs.h"
#include "tests/benchmarks/Cost.h"
#include "tests/support/Sounds.h"

#include <sched.h>

namespace sough::test {
namespace {

/// While it lives, this thread and those that it starts have one core, and count one.
class OneCore {
public:
    OneCore()
    {
        sched_getaffinity(0, sizeof(m_before), &m_before);
        cpu_set_t one{};
        CPU_SET(sched_getcpu(), &one);
        sched_setaffinity(0, sizeof(one), &one);
    }

    ~OneCore() { sched_setaffinity(0, sizeof(m_before), &m_before); }
    Q_DISABLE_COPY_MOVE(OneCore)

private:
    cpu_set_t m_before{};
};

/// From a file, with the window chosen automatically: all that `sough analyse` does but save.
template <class Clock = ThreadClock> double timesRealTime(const std::string &model, const Audio &recording)
{
    const Workspace workspace;
    workspace.writeAudio("in.wav", recording);
    return recording.seconds() /
           bestSecondsFor<Clock>(3, [&] { loadSound(workspace.file("in.wav"), {.recipe = {.model = model}}); });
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

void oneCore(const std::string &model, benchmark::UserCounters &counters)
{
    const OneCore pinned;
    counters["x_real_time_mono_48k"] = timesRealTime(model, interleave({bursts(1, 48000)}));
    counters["x_real_time_stereo_44k"] = timesRealTime(model, interleave({bursts(1, 44100), bursts(2, 44100)}, 44100));
}

/// Stereo that keeps one finder busy throughout.
void busy(const SoundPtr &sound, benchmark::UserCounters &counters)
{
    const Audio recording = wideStereo(sound, 60);
    const double allCores = timesRealTime<std::chrono::steady_clock>("layered", recording);
    const OneCore pinned;
    const double alone = timesRealTime("layered", recording);
    counters["x_real_time_one_core"] = alone;
    counters["all_cores_x_one"] = allCores / alone;
    counters["render_x_real_time"] = 10 / bestSecondsFor<ThreadClock>(3, [&] { wideStereo(sound, 10); });
}

/// What more length costs in memory, against what it adds to the sound.
void memoryGrowth(benchmark::UserCounters &counters)
{
    const Workspace workspace;
    workspace.writeAudio("in.wav", wideStereo(brook(), 600));
    const auto soundMegabytes = [&] {
        const Layers layers = loadSound(workspace.file("a.soughsound"))->layers();
        return 1e-6 * static_cast<double>(layers.bed.rowCount() * sizeof(LevelRow) +
                                          std::span(layers.chirps.all()).size_bytes() +
                                          std::span(layers.crackles.all()).size_bytes());
    };
    counters["minute_mb"] = costOf(workspace, "analyse in.wav --duration 60 -o a.soughsound").megabytes;
    counters["minute_sound_mb"] = soundMegabytes();
    counters["ten_minutes_mb"] = costOf(workspace, "analyse in.wav -o a.soughsound").megabytes;
    counters["ten_minutes_sound_mb"] = soundMegabytes();
}

const bool kAnalysisListed = [] {
    for (const std::string name : {"envelope", "layered"}) {
        report("analysis/" + name, [name](benchmark::UserCounters &counters) { oneCore(name, counters); });
    }
    report("analysis/chirps", [](benchmark::UserCounters &counters) { busy(brook(), counters); });
    report("analysis/trains",
           [](benchmark::UserCounters &counters) { busy(trainAt(10, 60, 28, 0.8, true), counters); });
    return report("analysis/memory", memoryGrowth);
}();

} // namespace
} // namespace sough::test
