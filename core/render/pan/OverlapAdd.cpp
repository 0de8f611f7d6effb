#include "core/render/pan/OverlapAdd.h"

#include "core/dsp/NoiseKernels.h"

#include <numbers>

namespace sough {

OverlapAdd::OverlapAdd(const FloatBuffer &window, std::size_t channelCount)
    : m_window(window), m_fft(window.size()), m_sums(channelCount * window.size())
{
}

void OverlapAdd::addFrame(std::span<const Spectrum> spectra) noexcept
{
    // Each bin comes with its mirror image, which doubles its power. Alternating signs move time 0 to the middle.
    constexpr float kScale = std::numbers::sqrt2_v<float> / 2;
    const std::size_t size = m_fft.size();
    const std::size_t beforeWrap = size - m_nextFrame;
    for (std::size_t channel = 0; channel < spectra.size(); ++channel) {
        const Spectrum &spectrum = spectra[channel];
        const std::span<std::complex<float>> bins = m_fft.bins();
        for (std::size_t bin = 0; bin < spectrum.size(); bin += 2) {
            bins[bin] = {kScale * spectrum.real[bin], kScale * spectrum.imaginary[bin]};
            bins[bin + 1] = {-kScale * spectrum.real[bin + 1], -kScale * spectrum.imaginary[bin + 1]};
        }
        std::ranges::fill(bins.subspan(spectrum.size()), 0.0F);
        m_fft.inverse();
        float *const ring = &m_sums[channel * size];
        addProducts(m_fft.samples().data(), m_window.data(), beforeWrap, ring + m_nextFrame);
        addProducts(m_fft.samples().data() + beforeWrap, m_window.data() + beforeWrap, m_nextFrame, ring);
    }
    m_soundingFrames = size;
}

void OverlapAdd::takeInto(std::span<float> planar, std::size_t frames) noexcept
{
    if (m_soundingFrames == 0) {
        return;
    }
    for (std::size_t channel = 0; channel < planar.size() / frames; ++channel) {
        const std::span<float> ready = std::span(m_sums).subspan(channel * m_fft.size() + m_nextFrame, frames);
        const std::span<float> sums = planar.subspan(channel * frames, frames);
        std::ranges::transform(ready, sums, sums.begin(), std::plus());
        std::ranges::fill(ready, 0.0F);
    }
    m_nextFrame = (m_nextFrame + frames) % m_fft.size();
    m_soundingFrames -= frames;
}

void OverlapAdd::clear() noexcept
{
    if (m_soundingFrames > 0) {
        std::ranges::fill(m_sums, 0.0F);
    }
    m_soundingFrames = 0;
}

} // namespace sough
