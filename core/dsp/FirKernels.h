#pragma once

#include "core/dsp/Aligned.h"

#include <span>

// Short filters in the time domain, on the best instruction set that the processor has.
namespace sough {

/// result[n] is the sum of taps[k] * signal[n + k]. `result` is a multiple of kVectorFloats long.
void correlate(const float *signal, std::span<const float> taps, std::span<float> result) noexcept;

/// Adds to a buffer a waveform that is read at any speed. All but construction suits the audio thread.
class Varispeed {
public:
    /// A waveform begins and ends with this much silence, and a buffer has as much spare room round each end.
    static constexpr std::size_t kMarginFrames = 32;

    Varispeed();

    /// sum[n] += gain * waveform(first + n * step), without what would lie above half of either rate.
    /// Spoils the spare room. At a step of 1, `first` is rounded.
    void add(std::span<const float> waveform, double first, double step, float gain,
             std::span<float> sum) const noexcept;

private:
    /// A windowed sinc, as a row of taps for each of a range of fractional places.
    FloatBuffer m_rows;
};

} // namespace sough
