#include "core/models/Recording.h"

#include <algorithm>
#include <cmath>

namespace sough {

float ChannelPicture::levelGain() const noexcept
{
    return kind == Kind::Speakers ? std::sqrt(static_cast<float>(speakers.size())) : 1;
}

MemoryRecording::MemoryRecording(std::vector<float> interleaved, std::size_t channelCount)
    : MemoryRecording(std::move(interleaved), channelCount,
                      {.kind = channelCount == 2 ? ChannelPicture::Kind::Stereo : ChannelPicture::Kind::None})
{
}

MemoryRecording::MemoryRecording(std::vector<float> interleaved, std::size_t channelCount, ChannelPicture picture)
    : m_samples(std::make_shared<const std::vector<float>>(std::move(interleaved))),
      m_heldCount(channelCount),
      m_picture(std::move(picture)),
      m_readCount(m_picture.levelChannelCount(channelCount)),
      m_gain(m_picture.levelGain())
{
}

std::int64_t MemoryRecording::expectedFrames() const
{
    return static_cast<std::int64_t>(m_samples->size() / m_heldCount);
}

std::size_t MemoryRecording::read(std::span<float> interleaved)
{
    const std::size_t frames =
        std::min(interleaved.size() / m_readCount, (m_samples->size() - m_nextSample) / m_heldCount);
    for (std::size_t frame = 0; frame < frames; ++frame, m_nextSample += m_heldCount) {
        for (std::size_t channel = 0; channel < m_readCount; ++channel) {
            interleaved[frame * m_readCount + channel] = m_gain * (*m_samples)[m_nextSample + channel];
        }
    }
    return frames;
}

std::unique_ptr<Recording> MemoryRecording::openPicture() const
{
    if (m_picture.kind == ChannelPicture::Kind::None) {
        return nullptr;
    }
    std::unique_ptr<MemoryRecording> whole = std::make_unique<MemoryRecording>(*this);
    whole->m_readCount = m_heldCount;
    whole->m_gain = 1;
    whole->rewind();
    return whole;
}

} // namespace sough
