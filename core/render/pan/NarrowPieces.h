#pragma once

#include "core/render/pan/PieceFilter.h"

namespace sough {

/// Pieces of waveform that are so narrow in frequency that the way to each channel is one complex gain. They are summed
/// as samples, and so share one transform for each channel. All but construction suits the audio thread.
class NarrowPieces {
public:
    explicit NarrowPieces(const RenderSetup &setup);

    /// Adds the real part of gain * (cosines + i sines). Each is two hops long.
    void add(std::size_t channel, std::complex<float> gain, std::span<const float> cosines,
             std::span<const float> sines) noexcept;
    /// Moves the sums into a frame, through `filter`, whose path this changes.
    void drainInto(EventFrame &frame, PieceFilter &filter) noexcept;

private:
    struct Sum {
        FloatBuffer samples;
        bool sounds = false;
    };

    std::vector<Sum> m_sums;
};

} // namespace sough
