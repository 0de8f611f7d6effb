#pragma once

#include "core/render/kinds/Kind.h"

namespace sough {

/// Draws each chirp with a phase of its own, and sends it from its own direction in the source's arc.
/// A chirp can outlast many frames, so each frame takes a piece of it. All that shapes it is read at its peak, on
/// which every frame agrees, and so the pieces join without a history.
class ChirpKind final : public Kind {
public:
    ChirpKind(const RenderSetup &setup, Panning &panning);

    static bool join(Voice &voice, std::uint64_t seed);
    void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;

private:
    /// One of a voice's sounds during a frame.
    struct Setting {
        Voice &voice;
        std::size_t index;
        std::size_t side;
        const Moment &moment;
    };

    /// What falls to one playing of a chirp.
    struct Lot {
        RandomKey key;
        float chance;
        double place;
    };

    void addLayer(const Setting &setting) noexcept;
    void addGenerated(const Setting &setting) noexcept;
    /// These two take a chirp in the scene's time.
    bool reachesFrame(Chirp chirp, const Hop &hop) const noexcept;
    /// Adds the frame's piece of it, if chance lets it sound.
    void addChirp(const Setting &setting, const Chirp &chirp, const Lot &lot) noexcept;
    /// The time of `heard` counts from the middle of the frame.
    void send(const Setting &setting, const Chirp &heard, float amplitude, const Aim &aim, RandomKey key) noexcept;

    const RenderSetup &m_setup;
    Panning &m_panning;
    FineValues m_airDbPerMetre;
    /// Whether the filter of pieces has taken up the path of the present voice.
    bool m_hasPath = false;
    FloatBuffer m_cosines;
    FloatBuffer m_sines;
};

} // namespace sough
