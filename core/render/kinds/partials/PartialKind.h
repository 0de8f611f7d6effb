#pragma once

#include "core/render/kinds/Kind.h"
#include "core/render/kinds/partials/NoisePulses.h"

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
/// hop to hop. A train whose pulses are alike is a line for each harmonic, and any other is made by NoisePulses.
/// A phase that is being bent is summed hop by hop. Every kHistoryHops the sum starts again from the closed form, and
/// the slip between the two is eased out by the next time: at most 0.7 Hz.
class PartialKind final : public Kind {
public:
    PartialKind(const RenderSetup &setup, Panning &panning);

    static bool join(Voice &voice, std::uint64_t seed);
    void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;
    void replay(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;

private:
    /// A partial or a train, as one cue finds it.
    struct Reading {
        const Partial *partial = nullptr;
        PartialState state = {};
        RandomKey key = 0;
        std::int32_t pass = 0;
        double hz = 0;
        double turns = 0;
        float amplitude = 0;
        Aim aim;
    };

    struct Tone {
        const Reading *reading;
        double hz;
        std::complex<float> amplitude;
    };

    /// What all the partials of a sound have in common during a hop.
    struct Setting {
        const Voice &voice;
        PlayedSound &played;
        std::span<PartialPhase> phases;
        const Hop &hop;
        const Placements &placements;
        std::size_t index;
        PlayedSpan span;
        double ratio;
        float powerGain;
        double image;
    };

    /// Moves the voice's phases on to this hop and, unless it is only replaying them, writes its partials.
    void add(Voice &voice, std::size_t index, const Moment &moment, bool replaying) noexcept;
    void addGenerated(const Setting &setting, const Stage &stage, bool replaying) noexcept;
    double phaseTurns(const Setting &setting, PartialPhase &phase, RandomKey owner, double closedTurns,
                      double hz) const noexcept;
    std::optional<Reading> read(const Setting &setting, const Cue &cue, std::size_t slot) const noexcept;
    void writeTones(std::span<const Reading> readings, const Setting &setting) noexcept;
    void writeHarmonics(std::span<const Reading> readings, const Setting &setting) noexcept;
    void writeNoise(const Reading &reading, const Setting &setting) noexcept;
    /// The tones are those of one slot.
    void writeTogether(std::span<Tone> tones, const Setting &setting) noexcept;
    void write(const Tone &tone, const Setting &setting) noexcept;

    const RenderSetup &m_setup;
    Panning &m_panning;
    NoisePulses m_pulses;
    FineValues m_airDbPerMetre;
};

} // namespace sough
