#include "core/render/pan/PerSourceEngine.h"

namespace sough {

PerSourceEngine::PerSourceEngine(const RenderSetup &setup, const LaneSetup &lane)
    : m_spread(lane.spread),
      m_noiseKind(setup.settings.noise),
      m_steering(setup, lane),
      m_amplitudes(lane.spread.binCount),
      m_noise(lane.spread.binCount)
{
}

const Spectrum &PerSourceEngine::shapedNoise(RandomKey key) noexcept
{
    drawNoise(key, m_noiseKind, m_noise);
    shapeSpectrum(m_amplitudes.data(), m_noise);
    return m_noise;
}

void PerSourceEngine::mixNoise(RandomKey key, Direction direction, float share, float correlation,
                               std::span<Spectrum> spectra) noexcept
{
    const std::span<const ChannelGain> channels = m_steering.aim(direction);
    // The channels have that share of their power in common, and each draws the rest for itself.
    if (correlation > 0) {
        const Spectrum &common = shapedNoise(key);
        for (const ChannelGain &channel : channels) {
            m_steering.mix(common, std::sqrt(share * correlation), channel, spectra);
        }
    }
    if (correlation < 1) {
        for (const ChannelGain &channel : channels) {
            m_steering.mix(shapedNoise(childKey(key, channel.channel)), std::sqrt(share * (1 - correlation)), channel,
                           spectra);
        }
    }
}

void PerSourceEngine::add(const Placements &placements, const NoiseBatch &batch, RandomKey frameKey,
                          std::span<Spectrum> spectra) noexcept
{
    for (std::size_t entry = 0; entry < batch.count; ++entry) {
        const std::size_t voice = batch.voices[entry];
        spreadAmplitudes(m_spread, batch.powersOf(entry), m_amplitudes.data());
        for (std::size_t secondary = 0; secondary < placements.secondaryCount(voice); ++secondary) {
            mixNoise(childKey(childKey(frameKey, batch.keys[entry]), secondary), placements.secondary(voice, secondary),
                     placements.share(voice, secondary), placements.correlation[voice], spectra);
        }
    }
}

void PerSourceEngine::add(const Beam &beam, RandomKey frameKey, std::span<Spectrum> spectra) noexcept
{
    spreadAmplitudes(m_spread, beam.powers, m_amplitudes.data());
    mixNoise(childKey(frameKey, beam.key), beam.direction, 1, beam.correlation, spectra);
}

} // namespace sough
