#include "core/models/envelope/WindowChoice.h"

#include "core/dsp/Units.h"
#include "core/dsp/Windows.h"
#include "core/models/BandScan.h"

#include <array>
#include <optional>

namespace sough {
namespace {

constexpr std::size_t kProbeHopFrames = 256;
/// Spans of 256 to 4096 frames. A Hann window averages over about half its length.
constexpr std::size_t kScales = 5;
constexpr std::array kEdgesHz{100.0, 600.0, 1500.0, 3500.0, 8000.0, 20000.0};
constexpr std::size_t kGroups = kEdgesHz.size() - 1;
/// The unrest of a level that steps by 1.5 dB from span to span, which is about the least that is heard.
constexpr double kMostUnrest = 0.015;

using Powers = std::array<double, kGroups>;

/// Compares each span of one length with the span before it.
struct TimeScale {
    std::optional<Powers> previous;
    bool pairComplete = true;
    Powers change{};
    Powers total{};

    /// Returns the span of twice the length, each time that one is complete.
    std::optional<Powers> add(const Powers &powers)
    {
        Powers sums{};
        for (std::size_t group = 0; group < kGroups && previous; ++group) {
            sums[group] = powers[group] + (*previous)[group];
            change[group] += std::pow(std::sqrt(powers[group]) - std::sqrt((*previous)[group]), 2);
            total[group] += sums[group];
        }
        previous = powers;
        pairComplete = !pairComplete;
        return pairComplete ? std::optional(sums) : std::nullopt;
    }

    /// The squared change of amplitude as a share of the power, beyond what steady noise has by chance: 1 / (4 B T).
    /// The mean over the groups within 30 dB of the strongest.
    double unrest(double spanSeconds) const
    {
        double sum = 0;
        double count = 0;
        for (std::size_t group = 0; group < kGroups; ++group) {
            if (total[group] > 1e-3 * std::ranges::max(total)) {
                sum += change[group] / total[group] - 1 / (4 * (kEdgesHz[group + 1] - kEdgesHz[group]) * spanSeconds);
                ++count;
            }
        }
        return count > 0 ? sum / count : 0;
    }
};

} // namespace

std::size_t chooseWindowFrames(Recording &recording, const Progress &progress)
{
    BandMeter meter(hannWindow(2 * kProbeHopFrames), {kEdgesHz.begin(), kEdgesHz.end()});
    std::array<TimeScale, kScales> scales;
    const ScanSummary summary = scanBands(recording, meter, kProbeHopFrames, progress, [&](std::span<const float> row) {
        std::optional<Powers> span = Powers{};
        std::ranges::copy(row, span->begin());
        for (std::size_t scale = 0; scale < kScales && span; ++scale) {
            span = scales[scale].add(*span);
        }
    });
    std::size_t windowFrames = 1024;
    for (std::size_t scale = 2; scale < kScales; ++scale) {
        const std::size_t spanFrames = kProbeHopFrames << scale;
        if (static_cast<std::size_t>(summary.frames) < 8 * spanFrames ||
            scales[scale].unrest(static_cast<double>(spanFrames) / kReferenceRateHz) > kMostUnrest) {
            break;
        }
        windowFrames = 2 * spanFrames;
    }
    return windowFrames;
}

} // namespace sough
