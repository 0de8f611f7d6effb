#include "tests/benchmarks/Crowd.h"
#include "tests/benchmarks/Timing.h"
#include "tests/support/Plates.h"

namespace sough::test {
namespace {

double timesRealTime(const Crossing &crossing, const char *variant)
{
    const Samples recording = recordCrossing(crossing);
    return crossing.seconds /
           bestSecondsFor<ThreadClock>(3, [&] { analyse("rolling", recording, {.variant = variant}); });
}

/// The worst case gives every source a pitch, so that each contact is resampled.
void crowd(const char *layout, benchmark::UserCounters &counters)
{
    Scene scene = movingCrowd(100, layout, {analyse("rolling", recordCrossing({.seconds = 6}))});
    counters["core_percent_wide"] = 100 * coreShare(scene);
    for (Source &source : scene.sources.toChange()) {
        source.pitchSemitones = 24 * uniform(1, source.id) - 12;
        source.roughness = 0.5;
    }
    counters["core_percent_wide_pitched"] = 100 * coreShare(scene);
    std::ranges::for_each(scene.sources.toChange(),
                          [](Source &source) { source.widthDeg = source.pitchSemitones = 0; });
    counters["core_percent_points"] = 100 * coreShare(scene);
}

const bool kRollingListed = [] {
    for (const char *layout : {"stereo", "binaural"}) {
        report("rolling/100/" + std::string(layout),
               [layout](benchmark::UserCounters &counters) { crowd(layout, counters); });
    }
    return report("rolling/analysis", [](benchmark::UserCounters &counters) {
        counters["x_real_time"] = timesRealTime({.seconds = 20}, "refined");
        counters["x_real_time_published"] = timesRealTime({.seconds = 20}, "published");
        counters["x_real_time_dense"] = timesRealTime({.seconds = 20, .longestGapSeconds = 0.01}, "refined");
    });
}();

} // namespace
} // namespace sough::test
