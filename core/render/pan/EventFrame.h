#pragma once

#include "core/render/pan/OverlapAdd.h"

#include <algorithm>
#include <utility>

namespace sough {

/// The frame that a lane of waveforms adds to. It costs nothing unless something was added.
class EventFrame {
public:
    EventFrame(FloatBuffer window, std::size_t binCount, std::size_t channelCount)
        : m_spectra(channelCount, Spectrum(binCount)), m_window(std::move(window)), m_output(m_window, channelCount)
    {
    }

    /// Its spectrum in each channel, to add to.
    std::span<Spectrum> spectra() noexcept
    {
        m_sounds = true;
        return m_spectra;
    }

    void end() noexcept
    {
        if (std::exchange(m_sounds, false)) {
            m_output.addFrame(m_spectra);
            std::ranges::for_each(m_spectra, &Spectrum::clear);
        }
    }

    OverlapAdd &output() noexcept { return m_output; }

private:
    std::vector<Spectrum> m_spectra;
    bool m_sounds = false;
    FloatBuffer m_window;
    OverlapAdd m_output;
};

} // namespace sough
