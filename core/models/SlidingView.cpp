#include "core/models/SlidingView.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

constexpr std::size_t kBlockFrames = 16384;

} // namespace

SlidingView::SlidingView(Recording &recording, std::int64_t firstFrame)
    : m_recording(recording),
      m_firstFrame(firstFrame),
      m_block(kBlockFrames * recording.channelCount()),
      m_filters(recording.channelCount(), HighPass()),
      m_channels(recording.channelCount(), std::vector<float>(static_cast<std::size_t>(-firstFrame)))
{
    recording.rewind();
}

void SlidingView::moveTo(std::int64_t frame, std::size_t count)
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

double SlidingView::stereoCorrelation() const
{
    const double scale = std::sqrt(m_leftEnergy * m_rightEnergy);
    // A channel 40 dB under the other is a dead input, not a side of a wide sound.
    return scale > 0.01 * std::max(m_leftEnergy, m_rightEnergy) ? std::clamp(m_product / scale, -1.0, 1.0) : 1;
}

void SlidingView::readBlock()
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

} // namespace sough
