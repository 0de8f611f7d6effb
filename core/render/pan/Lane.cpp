#include "core/render/pan/Lane.h"

#include "core/render/pan/PerSourceEngine.h"
#include "core/render/pan/PooledEngine.h"

namespace sough {
namespace {

std::unique_ptr<Engine> makeEngine(const RenderSetup &setup, const LaneSetup &lane)
{
    if (setup.settings.engine == EngineKind::Pooled) {
        return std::make_unique<PooledEngine>(setup, lane);
    }
    return std::make_unique<PerSourceEngine>(setup, lane);
}

} // namespace

Lane::Lane(const RenderSetup &setup, const LaneSetup &lane, int number)
    : m_number(number),
      m_batch(lane.spread.bandCount),
      m_engine(makeEngine(setup, lane)),
      m_spectra(setup.channelCount(), Spectrum(lane.spread.binCount)),
      m_output(lane.window, setup.channelCount())
{
}

void Lane::beginFrame(std::uint64_t seed, std::int64_t frameIndex) noexcept
{
    m_frameKey = childKey(childKey(childKey(seed, 1), m_number), frameIndex);
}

void Lane::addBatch(const Placements &placements) noexcept
{
    if (m_batch.count > 0) {
        m_engine->add(placements, m_batch, m_frameKey, m_spectra);
        m_batch.count = 0;
        m_hasNoise = true;
    }
}

void Lane::addBeam(const Beam &beam) noexcept
{
    m_engine->add(beam, m_frameKey, m_spectra);
    m_hasNoise = true;
}

void Lane::endFrame(std::span<const Spectrum> tones) noexcept
{
    if (m_hasNoise) {
        m_engine->finish(m_frameKey, m_spectra);
    }
    for (std::size_t channel = 0; channel < tones.size(); ++channel) {
        mixSpectrum(tones[channel], 1, m_spectra[channel]);
    }
    if (m_hasNoise || !tones.empty()) {
        m_output.addFrame(m_spectra);
        std::ranges::for_each(m_spectra, &Spectrum::clear);
    }
    m_hasNoise = false;
}

} // namespace sough
