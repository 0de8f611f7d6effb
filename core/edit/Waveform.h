#pragma once

#include "core/base/Progress.h"
#include "core/dsp/Units.h"
#include "core/models/Recording.h"

#include <memory>

namespace sough {

/// A recording in memory, to see and hear beside its resynthesis.
struct Waveform {
    /// Of stereo that is 460 MB. The rest of a longer recording is left out.
    static constexpr double kLongestSeconds = 20 * 60;

    std::vector<float> interleaved;
    /// 1 or 2.
    std::size_t channelCount = 1;
    int rateHz = kReferenceRateHz;

    /// Speakers and separate tracks are mixed down to two channels, at the level that the sound has.
    static Waveform read(Recording &recording, const Progress &progress = {});
    Waveform atRate(int newRateHz) const;

    double seconds() const noexcept
    {
        return static_cast<double>(interleaved.size()) / static_cast<double>(channelCount) / rateHz;
    }
    /// Silence lies before and after it.
    float sample(std::int64_t frame, std::size_t channel) const noexcept
    {
        const std::size_t index = static_cast<std::size_t>(frame) * channelCount + channel;
        return frame >= 0 && index < interleaved.size() ? interleaved[index] : 0;
    }
};

using WaveformPtr = std::shared_ptr<const Waveform>;

} // namespace sough
