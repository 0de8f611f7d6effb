#pragma once

#include "core/render/pan/Steering.h"
#include "core/render/voices/Voice.h"

namespace sough {

/// Writes partials into the standard lane's spectrum, as the transform of its window, so that they cost no FFT of
/// their own. Narrow noise is a tone whose complex amplitude wanders, and so is correlated from hop to hop.
/// All but construction suits the audio thread.
class PartialWriter {
public:
    /// A phase that is being bent is summed hop by hop. Every so many hops the sum starts again from the closed form,
    /// and the slip between the two is eased out by the next time: at most 0.7 Hz. So a seek replays two spans.
    static constexpr std::int64_t kSpanHops = 128;

    /// `setup` must outlive it.
    explicit PartialWriter(const RenderSetup &setup);

    /// Moves the voice's phases on to this hop and, unless it is only replaying them, writes its partials.
    void add(Voice &voice, const Placements &placements, std::size_t index, const Hop &hop, bool replaying) noexcept;

    /// Empty if nothing has been written since clear().
    std::span<const Spectrum> spectra() const noexcept
    {
        return std::span(m_spectra).first(m_sounds ? m_spectra.size() : 0);
    }
    void clear() noexcept;

private:
    struct Tone {
        std::size_t index;
        RandomKey key;
        double hz;
        std::complex<float> amplitude;
    };

    /// What all the partials of a played have in common during a hop.
    struct Setting {
        const Voice &voice;
        PlayedSound &played;
        const Hop &hop;
        PlayedSpan span;
        double ratio;
        float powerGain;
    };

    double phaseTurns(const Setting &setting, PartialPhase &phase, RandomKey owner, double closedTurns,
                      double hz) const noexcept;
    std::optional<Tone> toneFor(const Setting &setting, const Cue &cue, std::size_t slot) const noexcept;
    void write(const Tone &tone, const Setting &setting, const Placements &placements, std::size_t index) noexcept;

    const RenderSetup &m_setup;
    Steering m_steering;
    /// The window's transform: a row of bins for each fraction of a bin.
    FloatBuffer m_lobes;
    FineValues m_airDbPerMetre;
    std::vector<Spectrum> m_spectra;
    bool m_sounds = false;
};

} // namespace sough
