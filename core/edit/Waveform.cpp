#include "core/edit/Waveform.h"

#include "core/base/Error.h"

#include <soxr.h>

namespace sough {
namespace {

using FoldGains = std::vector<std::array<float, 2>>;

/// Each channel's gains to the left and the right. They keep the mean power of channels that are unrelated.
FoldGains foldGains(const Recording &recording)
{
    const std::size_t count = recording.channelCount();
    const ChannelPicture picture = recording.picture();
    if (count <= 2 && picture.speakers.empty()) {
        return {{1, 0}, {0, 1}};
    }
    FoldGains gains;
    for (std::size_t channel = 0; channel < count; ++channel) {
        // What lies 30 degrees to a side, or farther, is all in that channel.
        const double sine =
            channel < picture.speakers.size() ? std::sin(picture.speakers[channel].azimuthDeg * kRadiansPerDegree) : 0;
        const double leftward = std::clamp(2 * sine, -1.0, 1.0);
        gains.push_back({static_cast<float>(std::sqrt((1 + leftward) / static_cast<double>(count))),
                         static_cast<float>(std::sqrt((1 - leftward) / static_cast<double>(count)))});
    }
    return gains;
}

} // namespace

Waveform Waveform::read(Recording &recording, const Progress &progress)
{
    constexpr std::size_t kBlockFrames = 16384;
    const std::size_t stride = recording.channelCount();
    Waveform waveform;
    waveform.channelCount = std::min<std::size_t>(stride, 2);
    const double mostSamples = kLongestSeconds * kReferenceRateHz * static_cast<double>(waveform.channelCount);
    const double expectedSamples = std::clamp(
        static_cast<double>(recording.expectedFrames()) * static_cast<double>(waveform.channelCount), 1.0, mostSamples);
    waveform.interleaved.reserve(static_cast<std::size_t>(expectedSamples) + 2 * kBlockFrames);
    std::vector<float> block(kBlockFrames * stride);
    const FoldGains gains = foldGains(recording);
    recording.rewind();
    for (std::size_t frames = kBlockFrames;
         frames == kBlockFrames && static_cast<double>(waveform.interleaved.size()) < mostSamples;) {
        frames = recording.read(block);
        for (std::size_t frame = 0; frame < frames; ++frame) {
            for (std::size_t channel = 0; channel < waveform.channelCount; ++channel) {
                float sum = 0;
                for (std::size_t from = 0; from < stride; ++from) {
                    sum += gains[from][channel] * block[frame * stride + from];
                }
                waveform.interleaved.push_back(sum);
            }
        }
        progress.report(static_cast<double>(waveform.interleaved.size()) / expectedSamples);
    }
    return waveform;
}

Waveform Waveform::atRate(int newRateHz) const
{
    const std::size_t frames = interleaved.size() / channelCount;
    const std::size_t newFrames = frames * newRateHz / rateHz;
    Waveform result{
        .interleaved = std::vector<float>(newFrames * channelCount), .channelCount = channelCount, .rateHz = newRateHz};
    if (const soxr_error_t failure =
            soxr_oneshot(rateHz, newRateHz, static_cast<unsigned>(channelCount), interleaved.data(), frames, nullptr,
                         result.interleaved.data(), newFrames, nullptr, nullptr, nullptr, nullptr)) {
        throw Error(std::string("cannot resample the recording: ") + failure);
    }
    return result;
}

} // namespace sough
