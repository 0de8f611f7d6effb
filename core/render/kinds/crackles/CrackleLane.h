#pragma once

#include "core/render/pan/EventFrame.h"
#include "core/render/pan/Steering.h"
#include "core/render/voices/Voice.h"

namespace sough {

/// Makes each crackle as a short burst, and sends it from its own direction in the source's arc.
/// The burst lies in a frame with silence on both sides, so multiplying spectra is true convolution: neither its own
/// colour nor the interaural delay wraps round. All but construction suits the audio thread.
class CrackleLane {
public:
    /// `setup` must outlive it.
    explicit CrackleLane(const RenderSetup &setup);

    /// Adds to frame `frameIndex` the crackles of the hop before it, which leaves them room to ring.
    void add(Voice &voice, const Placements &placements, std::size_t index, std::int64_t frameIndex) noexcept;

    EventFrame &frame() noexcept { return m_frame; }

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

    /// Leaves its spectrum in m_spectrum, and returns the gain that gives that its energy.
    float synthesise(const Burst &burst) noexcept;
    void send(const Burst &burst, const Placements &placements, std::size_t index) noexcept;

    const RenderSetup &m_setup;
    BandSpread m_spread;
    /// Of each band, the part that lies below half the rate.
    FineValues m_audibleShares{};
    Steering m_steering;
    Fft m_fft;
    /// Its real parts make the spike, and its imaginary parts the tail.
    Spectrum m_noise;
    FloatBuffer m_tailShape;
    FloatBuffer m_amplitudes;
    Spectrum m_spectrum;
    EventFrame m_frame;
};

} // namespace sough
