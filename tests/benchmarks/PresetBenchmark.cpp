#include "core/presets/Presets.h"
#include "tests/benchmarks/Crowd.h"
#include "tests/benchmarks/Timing.h"

namespace sough::test {
namespace {

/// Against a length of itself as a layered sound, which has as many events. The two take turns, so that a change in
/// the machine's speed falls on both.
void liveAgainstLayered(benchmark::UserCounters &counters)
{
    double worst = 0;
    for (const Preset &preset : presets()) {
        if (preset.generator == nullptr) {
            continue;
        }
        const SoundPtr live = preset.sound();
        const Scene liveCrowd = movingCrowd(100, "binaural", {live});
        const Scene layeredCrowd = movingCrowd(100, "binaural", {live->withLayers(live->layers())});
        std::array<double, 3> ratios{};
        std::ranges::generate(ratios, [&] { return coreShare(liveCrowd) / coreShare(layeredCrowd); });
        std::ranges::sort(ratios);
        counters[std::string(preset.name)] = ratios[1];
        worst = std::max(worst, ratios[1]);
    }
    counters["_worst"] = worst;
}

const bool kPresetsListed = report("presets/x-layered", liveAgainstLayered);

} // namespace
} // namespace sough::test
