#include "audio/Meters.h"

#include "core/dsp/Units.h"

namespace sough {

Meters::Meters(std::size_t channelCount, int rateHz)
    : m_channels(channelCount), m_averagingFrames(0.15F * static_cast<float>(rateHz))
{
}

void Meters::add(std::span<const float> interleaved) noexcept
{
    const std::size_t frames = interleaved.size() / m_channels.size();
    const float step = -std::expm1(-static_cast<float>(frames) / m_averagingFrames);
    for (std::size_t channel = 0; channel < m_channels.size() && frames > 0; ++channel) {
        float peak = 0;
        float energy = 0;
        for (std::size_t index = channel; index < interleaved.size(); index += m_channels.size()) {
            peak = std::max(peak, std::abs(interleaved[index]));
            energy += interleaved[index] * interleaved[index];
        }
        Channel &meter = m_channels[channel];
        // A reader in between costs nothing worse than one peak shown twice.
        meter.peak = std::max(meter.peak.load(), peak);
        meter.meanSquare =
            std::lerp(meter.meanSquare.load(), std::min(energy / static_cast<float>(frames), 1e30F), step);
    }
}

std::vector<ChannelLevel> Meters::take()
{
    std::vector<ChannelLevel> levels;
    levels.reserve(m_channels.size());
    for (Channel &meter : m_channels) {
        levels.push_back(
            {.peakDb = dbFromPower(std::pow(meter.peak.exchange(0), 2)), .rmsDb = dbFromPower(meter.meanSquare)});
    }
    return levels;
}

} // namespace sough
