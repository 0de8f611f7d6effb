#pragma once

#include "core/dsp/FineBands.h"
#include "core/render/RenderSetup.h"
#include "core/render/pan/EventFrame.h"

namespace sough {

/// Takes waveforms to the listener a piece at a time. Half of each frame is a piece under a Hann window and the rest
/// is silence, so that filtering it is true convolution. All but construction suits the audio thread.
class PieceFilter {
public:
    explicit PieceFilter(const RenderSetup &setup);

    /// Takes up factors on power, unless they are null, a gain and a length of air.
    void setPath(const FineValues *equaliser, float gainDb, float airMetres) noexcept;
    /// The spectrum, along that path, of the two hops round the middle of the frame. It lasts until the next call.
    Spectrum &transform(std::span<const float> piece) noexcept;

    EventFrame &frame() noexcept { return m_frame; }

private:
    /// Where each bin lies among the fine bands' centres.
    std::vector<float> m_finePositions;
    Fft m_fft;
    FloatBuffer m_hann;
    FloatBuffer m_amplitudes;
    Spectrum m_spectrum;
    EventFrame m_frame;
};

} // namespace sough
