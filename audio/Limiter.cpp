#include "audio/Limiter.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

float stepFor(double timeConstantSeconds, int rateHz) noexcept
{
    return static_cast<float>(-std::expm1(-1 / (timeConstantSeconds * rateHz)));
}

} // namespace

Limiter::Limiter(std::size_t channelCount, int rateHz) noexcept
    : m_channelCount(channelCount), m_glideStep(stepFor(0.02, rateHz)), m_releaseStep(stepFor(0.2, rateHz))
{
}

void Limiter::process(std::span<float> interleaved, float volume) noexcept
{
    m_volume = m_volume < 0 ? volume : m_volume;
    for (std::size_t first = 0; first < interleaved.size(); first += m_channelCount) {
        const std::span<float> frame = interleaved.subspan(first, m_channelCount);
        float peak = 0;
        for (const float sample : frame) {
            peak = std::max(peak, std::abs(sample));
        }
        m_volume += m_glideStep * (volume - m_volume);
        // The least step carries the gain all the way back to 1, where a float's rounding would stall it.
        m_gain = std::min(m_gain + std::max(m_releaseStep * (1 - m_gain), 1e-7F), 1.0F);
        if (peak * m_volume * m_gain > kCeiling) {
            m_gain = kCeiling / (peak * m_volume);
        }
        for (float &sample : frame) {
            sample *= m_volume * m_gain;
        }
    }
}

} // namespace sough
