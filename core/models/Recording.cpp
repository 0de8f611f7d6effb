#include "core/models/Recording.h"

#include <algorithm>

namespace sough {

MemoryRecording::MemoryRecording(std::vector<float> interleaved, std::size_t channelCount)
    : m_samples(std::move(interleaved)), m_channelCount(channelCount)
{
}

std::int64_t MemoryRecording::expectedFrames() const
{
    return static_cast<std::int64_t>(m_samples.size() / m_channelCount);
}

std::size_t MemoryRecording::read(std::span<float> interleaved)
{
    const std::size_t frames = std::min(interleaved.size(), m_samples.size() - m_nextSample) / m_channelCount;
    std::ranges::copy(std::span(m_samples).subspan(m_nextSample, frames * m_channelCount), interleaved.begin());
    m_nextSample += frames * m_channelCount;
    return frames;
}

} // namespace sough
