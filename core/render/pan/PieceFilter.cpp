#include "core/render/pan/PieceFilter.h"

#include "core/dsp/Windows.h"
#include "core/render/voices/LevelKernels.h"

namespace sough {
namespace {

/// What a steep equaliser still rings with at the ends of the frame is faded out, or it would buzz.
FloatBuffer fadingWindow(std::size_t frames, std::size_t hopFrames)
{
    FloatBuffer window(frames);
    for (std::size_t frame = 0; frame < frames; ++frame) {
        const std::size_t fromEnd = std::min(frame, frames - frame);
        window[frame] =
            static_cast<float>(raisedCosine(2 * static_cast<double>(fromEnd) / static_cast<double>(hopFrames)));
    }
    return window;
}

} // namespace

PieceFilter::PieceFilter(const RenderSetup &setup)
    : m_fft(setup.standard.window.size()),
      m_hann(hannWindow(2 * setup.hopFrames)),
      m_amplitudes(setup.standard.spread.binCount),
      m_spectrum(m_amplitudes.size()),
      m_frame(fadingWindow(m_fft.size(), setup.hopFrames), m_spectrum.size(), setup.channelCount())
{
    for (std::size_t bin = 0; bin < m_spectrum.size(); ++bin) {
        const double position = bandPosition(static_cast<double>(bin) * setup.standard.spread.binHz);
        m_finePositions.push_back(
            static_cast<float>(std::clamp(kFineParts * position - 0.5, 0.0, kFineBandCount - 1.001)));
    }
}

void PieceFilter::setPath(const FineValues *equaliser, float gainDb, float airMetres) noexcept
{
    FineValues gains{};
    gains.fill(1);
    if (equaliser != nullptr) {
        gains = *equaliser;
    }
    applyPath(gains, gainDb, airMetres);
    const float scale = std::numbers::sqrt2_v<float> / static_cast<float>(m_fft.size());
    std::ranges::for_each(gains, [scale](float &gain) { gain = scale * std::sqrt(gain); });
    for (std::size_t bin = 0; bin < m_amplitudes.size(); ++bin) {
        const int below = static_cast<int>(m_finePositions[bin]);
        const float fraction = m_finePositions[bin] - static_cast<float>(below);
        m_amplitudes[bin] = gains[below] + fraction * (gains[below + 1] - gains[below]);
    }
}

Spectrum &PieceFilter::transform(std::span<const float> piece) noexcept
{
    // The transform's first sample is the frame's middle.
    const std::size_t hopFrames = piece.size() / 2;
    const std::span<float> samples = m_fft.samples();
    std::ranges::fill(samples, 0.0F);
    addProducts(&piece[hopFrames], &m_hann[hopFrames], hopFrames, samples.data());
    addProducts(piece.data(), m_hann.data(), hopFrames, samples.last(hopFrames).data());
    m_fft.forward();
    for (std::size_t bin = 0; bin < m_spectrum.size(); ++bin) {
        m_spectrum.real[bin] = m_amplitudes[bin] * m_fft.bins()[bin].real();
        m_spectrum.imaginary[bin] = m_amplitudes[bin] * m_fft.bins()[bin].imag();
    }

    return m_spectrum;
}

} // namespace sough
