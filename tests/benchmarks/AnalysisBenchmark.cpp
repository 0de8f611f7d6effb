#include "core/io/Inputs.h"
#include "tests/benchmarks/Timing.h"
#include "tests/support/Workspace.h"

namespace sough::test {
namespace {

/// From a file, with the window chosen automatically: all that `sough analyse` does but save.
double timesRealTime(const std::string &model, const Audio &recording)
{
    const Workspace workspace;
    workspace.writeAudio("in.wav", recording);
    return recording.seconds() /
           bestSecondsFor(3, [&] { loadSound(workspace.file("in.wav"), {.recipe = {.model = model}}); });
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

const bool kAnalysisListed = [] {
    for (const std::string name : {"envelope", "layered"}) {
        report("analysis/" + name, [name](benchmark::UserCounters &counters) {
            counters["x_real_time_mono_48k"] = timesRealTime(name, interleave({bursts(1, 48000)}));
            counters["x_real_time_stereo_44k"] =
                timesRealTime(name, interleave({bursts(1, 44100), bursts(2, 44100)}, 44100));
        });
    }
    return true;
}();

} // namespace
} // namespace sough::test
