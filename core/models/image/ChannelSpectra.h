#pragma once

#include "core/dsp/Fft.h"
#include "core/models/SlidingView.h"
#include "core/models/image/Covariance.h"

namespace sough {

/// The spectra of all of a recording's channels through one Hann window.
class ChannelSpectra {
public:
    ChannelSpectra(std::size_t channelCount, std::size_t windowFrames);

    /// `centreFrame` counts from where the view stands.
    void measure(const SlidingView &view, std::size_t centreFrame);

    double binHz() const noexcept;
    /// A band ends where the next begins. One that is narrower than a bin may be empty.
    std::size_t firstBinOf(std::size_t band) const noexcept { return m_firstBins[band]; }
    /// Adds the bins from `first` up to `end`.
    void addBins(std::size_t first, std::size_t end, double weight, Covariance &covariance) const noexcept;
    /// Scales their amplitudes.
    void scaleBins(std::size_t first, std::size_t end, float gain) noexcept;

private:
    std::size_t m_channelCount;
    FloatBuffer m_window;
    Fft m_fft;
    /// For each band, and one past the last.
    std::vector<std::size_t> m_firstBins;
    /// Bin by bin.
    std::vector<std::complex<float>> m_amplitudes;
};

} // namespace sough
