#include "core/dsp/BandMeter.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Units.h"

#include <bit>
#include <numeric>

namespace sough {

BandMeter::BandMeter(FloatBuffer window, const std::vector<double> &edgesHz)
    : m_window(std::move(window)),
      m_windowEnergy(energyOf(m_window)),
      m_fft(std::bit_ceil(m_window.size())),
      m_binPowers(m_fft.bins().size())
{
    // Bin k reaches from k - 1/2 to k + 1/2. Half of bin 0 is the mirror image of its other half.
    const double binsPerHz = static_cast<double>(m_fft.size()) / kReferenceRateHz;
    for (std::size_t band = 0; band + 1 < edgesHz.size(); ++band) {
        const double low = edgesHz[band] * binsPerHz + 0.5;
        const double high = edgesHz[band + 1] * binsPerHz + 0.5;
        const bool oneBin = std::floor(low) == std::floor(high);
        m_bands.push_back({.firstBin = static_cast<std::size_t>(low),
                           .lastBin = static_cast<std::size_t>(high),
                           .firstShare = static_cast<float>((oneBin ? high : std::floor(low) + 1) - low),
                           .lastShare = static_cast<float>(oneBin ? 0 : high - std::floor(high))});
    }
}

double BandMeter::fillTapered(std::span<const float> samples, std::size_t first, std::size_t last)
{
    const double taperFrames = static_cast<double>(std::min(m_window.size() / 8, (last - first) / 2) + 1);
    double energy = 0;
    for (std::size_t frame = first; frame < last; ++frame) {
        const double rise = first > 0 ? raisedCosine(static_cast<double>(frame - first + 1) / taperFrames) : 1;
        const double fall = last < m_window.size() ? raisedCosine(static_cast<double>(last - frame) / taperFrames) : 1;
        const double gain = m_window[frame] * rise * fall;
        m_fft.samples()[frame] = static_cast<float>(samples[frame] * gain);
        energy += gain * gain;
    }
    return energy;
}

void BandMeter::add(std::span<const float> samples, std::size_t first, std::size_t last, float weight,
                    std::span<float> powers)
{
    std::ranges::fill(m_fft.samples(), 0.0F);
    double energy = m_windowEnergy;
    if (first == 0 && last == m_window.size()) {
        std::ranges::transform(m_window, samples, m_fft.samples().begin(), std::multiplies());
    } else {
        energy = fillTapered(samples, first, last);
    }
    if (energy <= 0) {
        return;
    }
    m_fft.forward();
    std::ranges::transform(m_fft.bins(), m_binPowers.begin(), [](std::complex<float> bin) { return powerOf(bin); });
    const float scale = static_cast<float>(2 * weight / (energy * static_cast<double>(m_fft.size())));
    for (std::size_t index = 0; index < m_bands.size(); ++index) {
        const Band &band = m_bands[index];
        const float edges = band.firstShare * m_binPowers[band.firstBin] + band.lastShare * m_binPowers[band.lastBin];
        const float *const bins = m_binPowers.data();
        powers[index] +=
            scale * std::reduce(bins + std::min(band.firstBin + 1, band.lastBin), bins + band.lastBin, edges);
    }
}

} // namespace sough
