#include "core/models/image/ChannelSpectra.h"

#include "core/dsp/ErbBands.h"
#include "core/dsp/Units.h"
#include "core/dsp/Windows.h"

namespace sough {

ChannelSpectra::ChannelSpectra(std::size_t channelCount, std::size_t windowFrames)
    : m_channelCount(channelCount),
      m_window(hannWindow(windowFrames)),
      m_fft(windowFrames),
      m_amplitudes(channelCount * m_fft.bins().size())
{
    for (const double edgeHz : bandEdgesHz()) {
        m_firstBins.push_back(static_cast<std::size_t>(std::ceil(edgeHz / binHz())));
    }
}

double ChannelSpectra::binHz() const noexcept
{
    return kReferenceRateHz / static_cast<double>(m_window.size());
}

void ChannelSpectra::measure(const SlidingView &view, std::size_t centreFrame)
{
    for (std::size_t channel = 0; channel < m_channelCount; ++channel) {
        std::ranges::transform(m_window, view.channel(channel).subspan(centreFrame - m_window.size() / 2),
                               m_fft.samples().begin(), std::multiplies());
        m_fft.forward();
        for (std::size_t bin = 0; bin < m_fft.bins().size(); ++bin) {
            m_amplitudes[bin * m_channelCount + channel] = m_fft.bins()[bin];
        }
    }
}

void ChannelSpectra::addBins(std::size_t first, std::size_t end, double weight, Covariance &covariance) const noexcept
{
    for (std::size_t bin = first; bin < std::min(end, m_firstBins.back()); ++bin) {
        covariance.add(std::span(m_amplitudes).subspan(bin * m_channelCount, m_channelCount), weight);
    }
}

void ChannelSpectra::scaleBins(std::size_t first, std::size_t end, float gain) noexcept
{
    for (std::size_t index = first * m_channelCount; index < std::min(end, m_firstBins.back()) * m_channelCount;
         ++index) {
        m_amplitudes[index] *= gain;
    }
}

} // namespace sough
