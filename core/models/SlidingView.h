#pragma once

#include "core/dsp/HighPass.h"
#include "core/models/Recording.h"

namespace sough {

/// The channels of a recording, from a frame that only moves forwards. Silence lies before and after it.
/// DC and infrasound are taken out, before they can leak into the lowest band.
class SlidingView {
public:
    /// Rewinds the recording. `firstFrame` is not above 0.
    SlidingView(Recording &recording, std::int64_t firstFrame);

    /// Makes `count` frames available from `frame` on.
    void moveTo(std::int64_t frame, std::size_t count);
    std::span<const float> channel(std::size_t index) const { return std::span(m_channels[index]).subspan(m_offset); }

    bool ended() const { return m_ended; }
    std::int64_t framesRead() const { return m_framesRead; }
    /// Of all that has been read. 1 unless there are two channels and both sound.
    double stereoCorrelation() const;

private:
    void readBlock();

    Recording &m_recording;
    std::int64_t m_firstFrame;
    std::vector<float> m_block;
    std::vector<HighPass> m_filters;
    std::vector<std::vector<float>> m_channels;
    std::size_t m_offset = 0;
    std::int64_t m_framesRead = 0;
    bool m_ended = false;
    double m_leftEnergy = 0;
    double m_rightEnergy = 0;
    double m_product = 0;
};

} // namespace sough
