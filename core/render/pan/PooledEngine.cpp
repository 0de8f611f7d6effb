#include "core/render/pan/PooledEngine.h"

namespace sough {
namespace {

constexpr std::size_t kMostDirect = 64;

} // namespace

PooledEngine::PooledEngine(const RenderSetup &setup, const LaneSetup &lane)
    : m_spread(lane.spread),
      m_noiseKind(setup.settings.noise),
      m_steering(setup, lane),
      m_sharePowers(m_spread.bandCount),
      m_common(m_spread.bandCount),
      m_apart(m_spread.bandCount),
      m_ears(m_spread.binCount),
      m_pairs(pairIndex(setup.channelCount(), 0) * m_spread.bandCount),
      m_soundingChannels(setup.channelCount()),
      m_scratch(pairIndex(setup.channelCount(), 0) * kVectorFloats)
{
}

void PooledEngine::addDirection(Direction direction, const float *bandPowers, float correlation) noexcept
{
    const std::span<const ChannelGain> gains = m_steering.aim(direction);
    if (m_steering.isBinaural()) {
        addToCovariance(m_steering.ears(), m_spread, bandPowers, correlation, m_ears);
    } else {
        addToCovariance(gains, bandPowers, m_spread.bandCount, correlation, m_pairs.data());
    }
}

void PooledEngine::add(const Placements &placements, const NoiseBatch &batch, RandomKey /*frameKey*/,
                       std::span<Spectrum> /*spectra*/) noexcept
{
    std::size_t entry = 0;
    for (; entry < batch.count && m_directCount < kMostDirect; ++entry) {
        const std::size_t voice = batch.voices[entry];
        for (std::size_t secondary = 0; secondary < placements.secondaryCount(voice); ++secondary, ++m_directCount) {
            const WeightedRow share{.values = batch.powersOf(entry), .weight = placements.share(voice, secondary)};
            sumRows({&share, 1}, m_sharePowers);
            addDirection(placements.secondary(voice, secondary), m_sharePowers.data(), placements.correlation[voice]);
        }
    }
    if (entry == batch.count) {
        return;
    }
    m_common.add(placements, batch, entry, placements.correlation);
    const std::span<const std::uint8_t> voices = std::span(batch.voices).first(batch.count);
    if (std::ranges::any_of(voices, [&](std::size_t voice) { return placements.correlation[voice] < 1; })) {
        PerVoice<float> rest{};
        std::ranges::transform(placements.correlation, rest.begin(), [](float correlation) { return 1 - correlation; });
        m_apart.add(placements, batch, entry, rest);
    }
}

void PooledEngine::add(const Beam &beam, RandomKey /*frameKey*/, std::span<Spectrum> /*spectra*/) noexcept
{
    if (m_directCount < kMostDirect) {
        ++m_directCount;
        addDirection(beam.direction, beam.powers, beam.correlation);
        return;
    }
    m_common.add(beam.direction, beam.powers, beam.correlation);
    m_apart.add(beam.direction, beam.powers, 1 - beam.correlation);
}

void PooledEngine::finish(RandomKey frameKey, std::span<Spectrum> spectra) noexcept
{
    m_common.drain([this](Direction direction, const float *powers) { addDirection(direction, powers, 1); });
    m_apart.drain([this](Direction direction, const float *powers) { addDirection(direction, powers, 0); });
    m_directCount = 0;

    std::size_t sounding = 0;
    for (std::size_t channel = 0; channel < spectra.size(); ++channel) {
        const std::span<const float> own(&m_pairs[pairIndex(channel, channel) * m_spread.bandCount],
                                         m_spread.bandCount);
        if (m_steering.isBinaural() || std::ranges::any_of(own, [](float power) { return power > 0; })) {
            drawNoise(childKey(frameKey, channel), m_noiseKind, spectra[channel]);
            m_soundingChannels[sounding++] = channel;
        }
    }
    if (m_steering.isBinaural()) {
        imposeCovariance(m_ears, spectra[0], spectra[1]);
        m_ears.clear();
    } else {
        imposeCovariance(m_spread, m_pairs.data(), std::span(m_soundingChannels).first(sounding), m_scratch.data(),
                         spectra);
        std::ranges::fill(m_pairs, 0.0F);
    }
}

} // namespace sough
