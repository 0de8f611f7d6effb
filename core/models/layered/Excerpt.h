#pragma once

#include "core/dsp/Units.h"

#include <cstdint>
#include <vector>

namespace sough {

class ThreadPool;

/// A stretch of a recording, with margins, so that a long one is analysed in bounded memory.
/// Each stage takes its layer out of the samples. What it finds in the margins is left to the neighbours.
struct Excerpt {
    /// Every hop of the analysis divides these.
    static constexpr std::size_t kCoreFrames = 1U << 20;
    static constexpr std::size_t kMarginFrames = 1U << 16;

    std::vector<std::vector<float>> channels;
    /// Where the samples start in the recording.
    std::int64_t firstFrame = 0;
    /// The samples outside these are the silence round the recording.
    std::size_t recordedFrom = 0;
    std::size_t recordedUntil = 0;
    bool isFirst = false;
    bool isLast = false;

    std::size_t frameCount() const noexcept { return channels[0].size(); }
    double secondsAt(double frame) const noexcept
    {
        return (static_cast<double>(firstFrame) + frame) / kReferenceRateHz;
    }

    /// The frames that this excerpt answers for.
    std::size_t coreFrom() const noexcept { return isFirst ? 0 : kMarginFrames; }
    std::size_t coreUntil() const noexcept { return isLast ? frameCount() : kMarginFrames + kCoreFrames; }
    bool owns(std::size_t frame) const noexcept { return frame >= coreFrom() && frame < coreUntil(); }

    /// The channels without their lows, and with their ends faded. The filter runs both ways, so they line up with the
    /// samples.
    std::vector<std::vector<float>> highs(double cornerHz, std::size_t fadeFrames, ThreadPool &pool) const;

    /// Fades a channel's copy in and out at the ends of the recording, where the cut would be a click.
    void fadeEnds(std::vector<float> &samples, std::size_t fadeFrames) const noexcept
    {
        for (std::size_t step = 0; step < std::min(fadeFrames, recordedUntil - recordedFrom); ++step) {
            const float gain =
                static_cast<float>(raisedCosine(static_cast<double>(step) / static_cast<double>(fadeFrames)));
            samples[recordedFrom + step] *= gain;
            samples[recordedUntil - 1 - step] *= gain;
        }
    }
};

} // namespace sough
