#pragma once

#include <atomic>
#include <span>
#include <vector>

namespace sough {

struct ChannelLevel {
    double peakDb = 0;
    double rmsDb = 0;
};

/// Peak and RMS for each channel, from the audio thread to one reader.
class Meters {
public:
    Meters(std::size_t channelCount, int rateHz);

    /// Audio thread.
    void add(std::span<const float> interleaved) noexcept;
    /// The peaks since the last call, and the RMS over about 300 ms.
    std::vector<ChannelLevel> take();

private:
    struct Channel {
        std::atomic<float> peak = 0;
        std::atomic<float> meanSquare = 0;
    };

    std::vector<Channel> m_channels;
    float m_averagingFrames;
};

} // namespace sough
