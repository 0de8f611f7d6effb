#pragma once

#include "core/dsp/Fft.h"
#include "core/dsp/Spectrum.h"

namespace sough {

/// One inverse FFT for each channel, windowed and added to the frames before it. It costs nothing while silent.
class OverlapAdd {
public:
    /// `window` must outlive it.
    OverlapAdd(const FloatBuffer &window, std::size_t channelCount);

    /// Adds a frame that starts at the next sample to be taken. Its spectra have their zero phase at its middle.
    void addFrame(std::span<const Spectrum> spectra) noexcept;
    /// Adds the next `frames` samples of each channel to `planar`, channel after channel, and moves past them.
    /// `frames` divides the window's length.
    void takeInto(std::span<float> planar, std::size_t frames) noexcept;
    void clear() noexcept;

private:
    const FloatBuffer &m_window;
    Fft m_fft;
    /// A ring for each channel, one window long.
    FloatBuffer m_sums;
    std::size_t m_nextFrame = 0;
    std::size_t m_soundingFrames = 0;
};

} // namespace sough
