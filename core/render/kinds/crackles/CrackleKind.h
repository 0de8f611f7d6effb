#pragma once

#include "core/render/kinds/Kind.h"

namespace sough {

/// Makes each crackle as a short burst, and sends it from its own direction in the source's arc.
/// The burst lies in a frame with silence on both sides, so multiplying spectra is true convolution: neither its own
/// colour nor the interaural delay wraps round.
class CrackleKind final : public Kind {
public:
    CrackleKind(const RenderSetup &setup, Panning &panning);

    static bool join(Voice &voice, std::uint64_t seed);
    void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;

private:
    /// One crackle as it is to be heard.
    struct Burst {
        RandomKey key;
        /// Within its hop, from 0 to 1.
        double onset;
        float decaySeconds;
        float tailShare;
        FineValues powers;
    };

    /// One of a voice's sounds during a hop.
    struct Setting {
        const Voice &voice;
        PlayedSound &played;
        std::size_t index;
        const Moment &moment;
        const Timbre &timbre;
        PlayedSpan span;
        /// The chance that a morph leaves each crackle, and what the stretch and the layer's gain do to its power.
        double share;
        double powerGain;
    };

    void addLayer(const Setting &setting) noexcept;
    void addGenerated(const Setting &setting) noexcept;
    /// `burst` is as the sound has it. `place` and `bearing` are for aimOfEvent().
    void send(const Setting &setting, Burst burst, double place, Bearing bearing) noexcept;
    /// Leaves its spectrum in m_spectrum, and returns the gain that gives that its energy.
    float synthesise(const Burst &burst) noexcept;
    /// Adds to a frame the crackles of the hop before it, which leaves them room to ring.
    void add(Voice &voice, std::size_t index, const Moment &moment) noexcept;

    const RenderSetup &m_setup;
    Panning &m_panning;
    BandSpread m_spread;
    /// Of each band, the part that lies below half the rate.
    FineValues m_audibleShares{};
    Fft m_fft;
    /// Its real parts make the spike, and its imaginary parts the tail.
    Spectrum m_noise;
    FloatBuffer m_tailShape;
    FloatBuffer m_amplitudes;
    Spectrum m_spectrum;
};

} // namespace sough
