#include "core/render/pan/Steering.h"

namespace sough {

Steering::Steering(const RenderSetup &setup, const LaneSetup &lane)
    : m_panner(setup.panner.get()), m_head(lane.head.get()), m_ears(lane.spread.binCount)
{
    for (std::size_t channel = 0; channel < setup.channelCount(); ++channel) {
        m_gains.push_back({.channel = channel, .gain = 1});
    }
}

std::span<const ChannelGain> Steering::aim(Direction direction) noexcept
{
    if (!isBinaural()) {
        return m_panner->pan(direction, m_gains);
    }
    m_head->respond(direction, m_ears);
    return m_gains;
}

void Steering::mix(const Spectrum &part, std::complex<float> gain, ChannelGain channel,
                   std::span<Spectrum> spectra) const noexcept
{
    if (!isBinaural()) {
        mixSpectrum(part, gain * channel.gain, spectra[channel.channel]);
    } else if (channel.channel == 0) {
        mixFiltered(part, gain, m_ears.left.data(), m_ears.leadTurnsPerBin / 2, spectra[0]);
    } else {
        mixFiltered(part, gain, m_ears.right.data(), -m_ears.leadTurnsPerBin / 2, spectra[1]);
    }
}

} // namespace sough
