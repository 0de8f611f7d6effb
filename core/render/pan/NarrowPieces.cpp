#include "core/render/pan/NarrowPieces.h"

#include "core/dsp/ArrayKernels.h"

namespace sough {

NarrowPieces::NarrowPieces(const RenderSetup &setup)
    : m_sums(setup.channelCount(), Sum{.samples = FloatBuffer(2 * setup.hopFrames)})
{
}

void NarrowPieces::add(std::size_t channel, std::complex<float> gain, std::span<const float> cosines,
                       std::span<const float> sines) noexcept
{
    Sum &sum = m_sums[channel];
    addScaled(cosines.data(), gain.real(), sum.samples.size(), sum.samples.data());
    addScaled(sines.data(), -gain.imag(), sum.samples.size(), sum.samples.data());
    sum.sounds = true;
}

void NarrowPieces::drainInto(EventFrame &frame, PieceFilter &filter) noexcept
{
    if (std::ranges::any_of(m_sums, &Sum::sounds)) {
        filter.setPath(nullptr, 0, 0);
    }
    for (std::size_t channel = 0; channel < m_sums.size(); ++channel) {
        if (Sum &sum = m_sums[channel]; std::exchange(sum.sounds, false)) {
            mixSpectrum(filter.transform(sum.samples), 1, frame.spectra()[channel]);
            std::ranges::fill(sum.samples, 0.0F);
        }
    }
}

} // namespace sough
