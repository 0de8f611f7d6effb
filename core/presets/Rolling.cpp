#include "core/models/rolling/RollingAnalysis.h"
#include "core/presets/Generators.h"
#include "core/presets/Plate.h"

namespace sough {

/// The simulation is analysed as a recording would be.
SoundPtr makeRolling(std::span<const double> values)
{
    constexpr float kPeak = 0.45F;
    const double gapSeconds = 1 / values[1];
    const Crossing crossing{
        .seconds = values[0], .shortestGapSeconds = 0.45 * gapSeconds, .longestGapSeconds = 1.55 * gapSeconds};
    // By Hertz's law the time of a touch grows as the ball's diameter does.
    const Plate plate{.thicknessMetres = values[2] / 1000, .touchSeconds = 1e-5 * values[3]};
    std::vector<float> samples = plate.ring(crossing.knocks(), crossing.seconds);
    std::ranges::for_each(samples, [](float &sample) { sample *= kPeak; });
    MemoryRecording recording(std::move(samples));
    return analyseRolling(recording, {}, {});
}

} // namespace sough
