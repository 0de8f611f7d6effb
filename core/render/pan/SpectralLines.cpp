#include "core/render/pan/SpectralLines.h"

#include "core/dsp/Windows.h"

namespace sough {

SpectralLines::SpectralLines(const RenderSetup &setup)
    : m_binHz(setup.standard.spread.binHz),
      m_steering(setup, setup.standard),
      m_spectra(setup.channelCount(), Spectrum(setup.standard.spread.binCount))
{
    for (int fraction = 0; fraction <= kLobeFractions; ++fraction) {
        for (int bin = 1 - kLobeBins / 2; bin <= kLobeBins / 2; ++bin) {
            m_lobes.push_back(static_cast<float>(
                windowResponse(setup.standard.window, bin - static_cast<double>(fraction) / kLobeFractions)));
        }
    }
}

SpectralLines::Lobe SpectralLines::lobeAt(double place) const noexcept
{
    const float fraction = static_cast<float>((place - std::floor(place)) * kLobeFractions);
    const std::size_t row = std::min<std::size_t>(static_cast<std::size_t>(fraction), kLobeFractions - 1);
    const float *const below = &m_lobes[row * kLobeBins];
    Lobe lobe{.firstBin = static_cast<int>(place) + 1 - kLobeBins / 2, .values = {}};
    for (std::size_t bin = 0; bin < kLobeBins; ++bin) {
        lobe.values[bin] = below[bin] + (below[bin + kLobeBins] - below[bin]) * (fraction - static_cast<float>(row));
    }
    return lobe;
}

void SpectralLines::write(const Lobe &lobe, std::complex<float> gain, Spectrum &spectrum) noexcept
{
    float *const real = spectrum.real.data();
    float *const imaginary = spectrum.imaginary.data();
    const int end = std::min(lobe.firstBin + kLobeBins, static_cast<int>(spectrum.size()));
    for (int bin = std::max(lobe.firstBin, 0); bin < end; ++bin) {
        real[bin] += gain.real() * lobe.values[bin - lobe.firstBin];
        imaginary[bin] += gain.imag() * lobe.values[bin - lobe.firstBin];
    }
    // What falls at 0 Hz and below comes back as its mirror image.
    for (int bin = lobe.firstBin; bin <= 0; ++bin) {
        real[-bin] += gain.real() * lobe.values[bin - lobe.firstBin];
        imaginary[-bin] -= gain.imag() * lobe.values[bin - lobe.firstBin];
    }
}

void SpectralLines::clear() noexcept
{
    if (m_sounds) {
        std::ranges::for_each(m_spectra, &Spectrum::clear);
    }
    m_sounds = false;
}

} // namespace sough
