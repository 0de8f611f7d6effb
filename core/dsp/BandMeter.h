#pragma once

#include "core/dsp/Fft.h"

namespace sough {

/// Measures the mean square of a windowed stretch of sound in each of a set of bands, at the reference rate.
/// A bin that straddles an edge is shared by its overlap, so the bands add up to the whole.
class BandMeter {
public:
    BandMeter(FloatBuffer window, const std::vector<double> &edgesHz);

    std::size_t windowFrames() const noexcept { return m_window.size(); }
    std::size_t bandCount() const noexcept { return m_bands.size(); }

    /// Adds `weight` times each band's power to `powers`. Only frames from `first` up to `last` of the window lie
    /// within the recording: the window is tapered there, so that the cut neither splashes nor reads as a fade.
    void add(std::span<const float> samples, std::size_t first, std::size_t last, float weight,
             std::span<float> powers);

private:
    struct Band {
        std::size_t firstBin;
        std::size_t lastBin;
        float firstShare;
        float lastShare;
    };

    double fillTapered(std::span<const float> samples, std::size_t first, std::size_t last);

    FloatBuffer m_window;
    double m_windowEnergy;
    Fft m_fft;
    FloatBuffer m_binPowers;
    std::vector<Band> m_bands;
};

} // namespace sough
