#include "core/dsp/FftBatch.h"
#include "core/models/texture/TextureSound.h"
#include "tests/benchmarks/Cost.h"
#include "tests/support/Textures.h"

namespace sough::test {
namespace {

/// Five seconds of applause, which fills every band, through the real program on two threads.
void measure(const char *model, benchmark::UserCounters &counters)
{
    const Workspace workspace;
    const Samples recording = applause(5);
    workspace.writeAudio("in.wav", interleave({recording}));
    counters["analyse_s"] = costOf(workspace, QString("analyse in.wav -o in.soughsound --model ") + model).seconds;
    const Cost render = costOf(workspace, "render in.soughsound --layout mono --threads 2 -o out.wav");
    counters["render_s"] = render.seconds;
    counters["render_mb"] = render.megabytes;

    const SoundPtr sound = analyse(model, recording);
    const double fftsBefore = fftBatchSeconds();
    Take take;
    const double seconds = secondsFor([&] { take = TextureSound::of(*sound)->realise({.threads = 1}); });
    counters["one_core_s"] = seconds;
    counters["fft_percent"] = 100 * (fftBatchSeconds() - fftsBefore) / seconds;
    counters["iterations"] = take.fit.iterations;
    counters["worst_snr_db"] = take.fit.worstDb();
}

const bool kTextureListed = std::ranges::all_of(std::array{"texture", "multires", "stft"}, [](const char *model) {
    return report("textures/" + std::string(model),
                  [model](benchmark::UserCounters &counters) { measure(model, counters); });
});

} // namespace
} // namespace sough::test
