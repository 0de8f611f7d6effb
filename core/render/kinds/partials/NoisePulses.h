#pragma once

#include "core/models/Harmonics.h"
#include "core/render/pan/Panning.h"

namespace sough {

/// Makes a train whose pulses are each new noise, a piece at a time. With sharpness s, its power at a phase of p
/// radians is Poisson's kernel, (1 - s²) / (1 - 2 s cos p + s²), whose mean is 1 and whose swing at the rate is s. All
/// but construction suits the audio thread.
class NoisePulses {
public:
    /// A train in the middle of a frame.
    struct Moment {
        double hz;
        double turns;
        double sharpness;
        /// Of each group of harmonics.
        BandValues powers;
    };

    /// Both must outlive it.
    NoisePulses(const RenderSetup &setup, PieceFilter &pieces);

    void prepare(const Moment &train) noexcept;
    /// The frame's piece, along the path that the filter has. Noises of different keys are independent.
    const Spectrum &pieceAt(std::int64_t frameIndex, RandomKey key) noexcept;

private:
    const RenderSetup &m_setup;
    PieceFilter &m_pieces;
    FloatBuffer m_envelope;
    FloatBuffer m_amplitudes;
    /// Its real parts are the noise of one hop.
    Spectrum m_noise;
    FloatBuffer m_piece;
};

} // namespace sough
