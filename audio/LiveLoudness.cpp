#include "audio/LiveLoudness.h"

#include "core/io/LoudnessMeter.h"

#include <algorithm>

namespace sough {

LiveLoudness::LiveLoudness(Layout layout, int rateHz)
    : m_layout(std::move(layout)),
      m_rateHz(rateHz),
      m_ring(m_layout.channelCount() * static_cast<std::size_t>(rateHz / 2))
{
}

LiveLoudness::~LiveLoudness() = default;

void LiveLoudness::add(std::span<const float> interleaved) noexcept
{
    const std::uint64_t written = m_samplesWritten;
    const std::size_t count = std::min<std::size_t>(interleaved.size(), m_ring.size() - (written - m_samplesRead));
    const std::size_t first = written % m_ring.size();
    const std::size_t beforeWrap = std::min(count, m_ring.size() - first);
    std::copy_n(interleaved.data(), beforeWrap, m_ring.data() + first);
    std::copy_n(interleaved.data() + beforeWrap, count - beforeWrap, m_ring.data());
    m_samplesWritten = written + count;
}

Loudness LiveLoudness::read()
{
    if (!m_meter) {
        m_meter = std::make_unique<LoudnessMeter>(m_layout, m_rateHz, true);
    }
    const std::uint64_t written = m_samplesWritten;
    while (m_samplesRead < written) {
        const std::size_t first = m_samplesRead % m_ring.size();
        const std::size_t count = std::min<std::size_t>(written - m_samplesRead, m_ring.size() - first);
        m_meter->add(std::span(m_ring).subspan(first, count));
        m_samplesRead += count;
    }
    // A reading sums three seconds, so there are only the ten a second that the standard asks for.
    if (written - m_samplesAtReading >= m_ring.size() / 5) {
        m_samplesAtReading = written;
        m_reading = {.shortTermLufs = m_meter->shortTermLufs(), .integratedLufs = m_meter->integratedLufs()};
    }
    return m_reading;
}

void LiveLoudness::reset()
{
    m_meter.reset();
    m_samplesAtReading = m_samplesWritten;
    m_samplesRead = m_samplesAtReading;
    m_reading = {};
}

} // namespace sough
