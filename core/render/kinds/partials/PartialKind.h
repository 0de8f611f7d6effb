#pragma once

#include "core/render/kinds/Kind.h"

namespace sough {

/// What a partial's phase has to remember from hop to hop while its pitch is being bent.
struct PartialPhase {
    RandomKey owner = 0;
    std::int64_t hopIndex = 0;
    double turns = 0;
    float hz = 0;
    float slipTurns = 0;
};

/// Emits partials as spectral lines. Narrow noise is a tone whose complex amplitude wanders, and so is correlated from
/// hop to hop.
/// A phase that is being bent is summed hop by hop. Every kHistoryHops the sum starts again from the closed form, and
/// the slip between the two is eased out by the next time: at most 0.7 Hz.
class PartialKind final : public Kind {
public:
    PartialKind(const RenderSetup &setup, Panning &panning);

    static bool join(Voice &voice, std::uint64_t seed);
    void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;
    void replay(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;

private:
    struct Tone {
        std::size_t index;
        RandomKey key;
        double hz;
        std::complex<float> amplitude;
    };

    /// What all the partials of a sound have in common during a hop.
    struct Setting {
        const Voice &voice;
        PlayedSound &played;
        std::span<PartialPhase> phases;
        const Hop &hop;
        PlayedSpan span;
        double ratio;
        float powerGain;
    };

    /// Moves the voice's phases on to this hop and, unless it is only replaying them, writes its partials.
    void add(Voice &voice, std::size_t index, const Moment &moment, bool replaying) noexcept;
    double phaseTurns(const Setting &setting, PartialPhase &phase, RandomKey owner, double closedTurns,
                      double hz) const noexcept;
    std::optional<Tone> toneFor(const Setting &setting, const Cue &cue, std::size_t slot) const noexcept;
    void write(const Tone &tone, const Setting &setting, const Placements &placements, std::size_t index) noexcept;

    const RenderSetup &m_setup;
    SpectralLines &m_lines;
    FineValues m_airDbPerMetre;
};

} // namespace sough
