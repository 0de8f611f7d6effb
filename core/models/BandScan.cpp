#include "core/models/BandScan.h"

#include "core/dsp/FlushDenormals.h"
#include "core/dsp/RumbleFilter.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

/// The filtered channels of a recording, from a frame that only moves forwards. Silence lies before and after it.
class SlidingView {
public:
    SlidingView(Recording &recording, std::int64_t firstFrame)
        : m_recording(recording),
          m_firstFrame(firstFrame),
          m_block(kBlockFrames * recording.channelCount()),
          m_filters(recording.channelCount()),
          m_channels(recording.channelCount(), std::vector<float>(static_cast<std::size_t>(-firstFrame)))
    {
        recording.rewind();
    }

    /// Makes `count` frames available from `frame` on.
    void moveTo(std::int64_t frame, std::size_t count)
    {
        while (static_cast<std::size_t>(frame - m_firstFrame) + count > m_channels[0].size()) {
            const std::int64_t spent = std::min(frame - m_firstFrame, std::ssize(m_channels[0]));
            for (std::vector<float> &channel : m_channels) {
                channel.erase(channel.begin(), channel.begin() + spent);
            }
            m_firstFrame += spent;
            readBlock();
        }
        m_offset = static_cast<std::size_t>(frame - m_firstFrame);
    }

    std::span<const float> channel(std::size_t index) const { return std::span(m_channels[index]).subspan(m_offset); }
    bool ended() const { return m_ended; }
    std::int64_t framesRead() const { return m_framesRead; }

    double stereoCorrelation() const
    {
        const double scale = std::sqrt(m_leftEnergy * m_rightEnergy);
        // A channel 40 dB under the other is a dead input, not a side of a wide sound.
        return scale > 0.01 * std::max(m_leftEnergy, m_rightEnergy) ? std::clamp(m_product / scale, -1.0, 1.0) : 1;
    }

private:
    static constexpr std::size_t kBlockFrames = 16384;

    void readBlock()
    {
        const std::size_t frames = m_ended ? 0 : m_recording.read(m_block);
        const std::size_t held = m_channels[0].size();
        m_ended = frames < kBlockFrames;
        m_framesRead += static_cast<std::int64_t>(frames);
        for (std::size_t index = 0; index < m_channels.size(); ++index) {
            m_channels[index].resize(held + kBlockFrames);
            const std::span<float> fresh = std::span(m_channels[index]).subspan(held, frames);
            for (std::size_t frame = 0; frame < frames; ++frame) {
                fresh[frame] = m_block[frame * m_channels.size() + index];
            }
            m_filters[index].process(fresh);
        }
        for (std::size_t frame = held; frame < held + frames && m_channels.size() == 2; ++frame) {
            const double left = m_channels[0][frame];
            const double right = m_channels[1][frame];
            m_leftEnergy += left * left;
            m_rightEnergy += right * right;
            m_product += left * right;
        }
    }

    Recording &m_recording;
    std::int64_t m_firstFrame;
    std::vector<float> m_block;
    std::vector<RumbleFilter> m_filters;
    std::vector<std::vector<float>> m_channels;
    std::size_t m_offset = 0;
    std::int64_t m_framesRead = 0;
    bool m_ended = false;
    double m_leftEnergy = 0;
    double m_rightEnergy = 0;
    double m_product = 0;
};

} // namespace

ScanSummary scanBands(Recording &recording, BandMeter &meter, std::size_t hopFrames, const Progress &progress,
                      const std::function<void(std::span<const float>)> &onRow)
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::int64_t window = static_cast<std::int64_t>(meter.windowFrames());
    const std::int64_t hop = static_cast<std::int64_t>(hopFrames);
    const double expectedFrames = static_cast<double>(std::max<std::int64_t>(recording.expectedFrames(), 1));
    SlidingView view(recording, -window);
    std::vector<float> powers(meter.bandCount());
    for (std::int64_t centre = 0;; centre += hop) {
        // The last row may lie past the end, where a window would see nothing. It looks at the end instead.
        view.moveTo(std::max<std::int64_t>(centre - hop, 0) - window / 2, meter.windowFrames() + hopFrames + 1);
        const bool last = view.ended() && centre >= view.framesRead();
        const std::int64_t start = (last ? view.framesRead() : centre) - window / 2;
        view.moveTo(start, meter.windowFrames());

        std::ranges::fill(powers, 0.0F);
        for (std::size_t channel = 0; channel < recording.channelCount(); ++channel) {
            meter.add(view.channel(channel), static_cast<std::size_t>(std::max<std::int64_t>(-start, 0)),
                      static_cast<std::size_t>(std::min(view.framesRead() - start, window)),
                      1 / static_cast<float>(recording.channelCount()), powers);
        }
        onRow(powers);
        if (last) {
            return {.frames = view.framesRead(), .stereoCorrelation = view.stereoCorrelation()};
        }
        if (centre / hop % 256 == 0) {
            progress.report(std::min(static_cast<double>(centre) / expectedFrames, 1.0));
        }
    }
}

} // namespace sough
