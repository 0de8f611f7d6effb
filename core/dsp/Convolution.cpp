#include "core/dsp/Convolution.h"

#include "core/dsp/Windows.h"

#include <algorithm>
#include <bit>

namespace sough {
namespace {

void transformPadded(Fft &fft, std::span<const float> signal)
{
    std::fill(std::ranges::copy(signal, fft.samples().begin()).out, fft.samples().end(), 0.0F);
    fft.forward();
}

/// Leaves the filtered signal in the samples. The operator's care for infinities would keep this from vector code.
void filterBins(Fft &fft, std::span<const std::complex<float>> response)
{
    const float scale = 1 / static_cast<float>(fft.size());
    std::ranges::transform(fft.bins(), response, fft.bins().begin(),
                           [scale](const std::complex<float> &bin, const std::complex<float> &gain) {
                               return std::complex(scale * (bin.real() * gain.real() - bin.imag() * gain.imag()),
                                                   scale * (bin.real() * gain.imag() + bin.imag() * gain.real()));
                           });
    fft.inverse();
}

} // namespace

Convolver::Convolver(std::span<const float> taps)
    : m_tapCount(taps.size()), m_fft(std::max<std::size_t>(std::bit_ceil(2 * taps.size()), 2048))
{
    transformPadded(m_fft, taps);
    m_response.assign(m_fft.bins().begin(), m_fft.bins().end());
}

std::vector<float> Convolver::apply(std::span<const float> signal)
{
    std::vector<float> result(signal.size() + m_tapCount - 1);
    const std::size_t blockFrames = m_fft.size() - m_tapCount + 1;
    for (std::size_t first = 0; first < signal.size(); first += blockFrames) {
        const std::size_t frames = std::min(blockFrames, signal.size() - first);
        transformPadded(m_fft, signal.subspan(first, frames));
        filterBins(m_fft, m_response);
        const std::span<float> sums = std::span(result).subspan(first, frames + m_tapCount - 1);
        std::ranges::transform(sums, m_fft.samples(), sums.begin(), std::plus());
    }
    return result;
}

Fft &Spectra::fftFor(std::size_t binCount)
{
    return m_ffts.try_emplace(binCount, 2 * (binCount - 1)).first->second;
}

void Spectra::addPowers(std::span<const float> signal, std::span<double> powers)
{
    Fft &fft = fftFor(powers.size());
    transformPadded(fft, signal);
    std::ranges::transform(powers, fft.bins(), powers.begin(),
                           [](double sum, const std::complex<float> &bin) { return sum + powerOf(bin); });
}

void Spectra::addLongPowers(std::span<const float> signal, std::span<double> powers)
{
    // The squares of Hann windows a quarter apart add up to 1.5.
    const float scale = 1 / std::sqrt(1.5F);
    const FloatBuffer window = hannWindow(2 * (powers.size() - 1));
    const std::ptrdiff_t size = std::ssize(window);
    const std::ptrdiff_t hop = size / static_cast<std::ptrdiff_t>(kOverlap);
    std::vector<float> frame(window.size());
    for (std::ptrdiff_t first = hop - size; first < std::ssize(signal); first += hop) {
        const std::ptrdiff_t skipped = std::max<std::ptrdiff_t>(-first, 0);
        const std::ptrdiff_t count = std::min(size, std::ssize(signal) - first) - skipped;
        std::ranges::transform(signal.subspan(first + skipped, count), std::span(window).subspan(skipped),
                               frame.begin(), [scale](float sample, float gain) { return scale * gain * sample; });
        addPowers(std::span(frame).first(count), powers);
    }
}

/// Folding the cepstrum onto positive times gives the log spectrum its minimum phase.
void Spectra::filterMinimumPhase(std::span<float> signal, std::span<const float> logGains)
{
    Fft &fft = fftFor(logGains.size());
    std::ranges::copy(logGains, fft.bins().begin());
    fft.inverse();
    const std::size_t half = fft.size() / 2;
    for (std::size_t lag = 0; lag < fft.size(); ++lag) {
        fft.samples()[lag] *= lag > half ? 0 : (lag == 0 || lag == half ? 0.5F : 1) / static_cast<float>(half);
    }
    fft.forward();
    std::vector<std::complex<float>> response(logGains.size());
    std::ranges::transform(fft.bins(), response.begin(),
                           [](std::complex<float> bin) { return std::polar(std::exp(bin.real()), bin.imag()); });
    transformPadded(fft, signal);
    filterBins(fft, response);
    std::ranges::copy(fft.samples().first(signal.size()), signal.begin());
}

} // namespace sough
