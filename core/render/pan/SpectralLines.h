#pragma once

#include "core/render/pan/Steering.h"

namespace sough {

/// Tones, written into the standard lane's spectrum as the transform of its window, so that they cost no FFT of their
/// own. All but construction suits the audio thread.
class SpectralLines {
public:
    /// `setup` must outlive it.
    explicit SpectralLines(const RenderSetup &setup);

    /// Whether a tone is low enough for the rate.
    bool holds(double hz) const noexcept { return hz / m_binHz <= static_cast<double>(m_spectra[0].size()) - 4; }

    /// `amplitudeIn(channel)` is the root of its mean square, with its phase at the middle of the frame.
    template <class Amplitude> void add(double hz, Direction direction, const Amplitude &amplitudeIn) noexcept
    {
        const double place = hz / m_binHz;
        const Lobe lobe = lobeAt(place);
        m_steering.forTone(direction, static_cast<float>(place), [&](std::size_t channel, std::complex<float> gain) {
            write(lobe, gain * amplitudeIn(channel), m_spectra[channel]);
        });
        m_sounds = true;
    }

    /// Empty if nothing has been added since clear().
    std::span<const Spectrum> spectra() const noexcept
    {
        return std::span(m_spectra).first(m_sounds ? m_spectra.size() : 0);
    }
    void clear() noexcept;

private:
    /// The main lobe is 7 bins wide. The rest carry the window's normalisation, without which a tone would have side
    /// bands at the hop rate, 40 dB down.
    static constexpr int kLobeBins = 16;
    static constexpr int kLobeFractions = 64;

    struct Lobe {
        int firstBin;
        std::array<float, kLobeBins> values;
    };

    Lobe lobeAt(double place) const noexcept;
    static void write(const Lobe &lobe, std::complex<float> gain, Spectrum &spectrum) noexcept;

    double m_binHz;
    Steering m_steering;
    /// The window's transform: a row of bins for each fraction of a bin.
    FloatBuffer m_lobes;
    std::vector<Spectrum> m_spectra;
    bool m_sounds = false;
};

} // namespace sough
