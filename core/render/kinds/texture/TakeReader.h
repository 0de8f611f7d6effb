#pragma once

#include "core/dsp/Aligned.h"

#include <cstdint>
#include <span>

namespace sough {

/// Reads circular waveforms that are at the reference rate, at another. All but construction suits the audio thread.
class TakeReader {
public:
    TakeReader(int rateHz, std::size_t mostFrames);

    /// Adds to `sum` what output frames from `firstFrame` on hear of a take that is `shiftFrames` of its own ahead.
    void add(const FloatBuffer &take, std::int64_t firstFrame, std::int64_t shiftFrames, float gain,
             std::span<float> sum) noexcept;

private:
    static constexpr std::int64_t kPhases = 128;

    std::int64_t m_rateHz;
    /// 0 at the reference rate.
    std::size_t m_tapCount = 0;
    /// A windowed sinc for each phase, and for one past the last.
    FloatBuffer m_taps;
    FloatBuffer m_unwrapped;
};

} // namespace sough
