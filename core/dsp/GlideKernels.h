#pragma once

#include <array>
#include <complex>
#include <cstdint>

// Drawing and measuring short gliding tones, on the best instruction set that the processor has.
// Counts are multiples of kVectorFloats.
namespace sough {

/// A complex tone whose frequency runs straight, under the bump (1 - x²)³. That is close to a Gaussian, but it ends.
struct Glide {
    /// The mean of the bump's square.
    static constexpr double kMeanPower = 1024.0 / 3003;

    /// Here its amplitude is 1, and its phase 0.
    double peakFrame = 0;
    double riseFrames = 1;
    double fallFrames = 1;
    double turnsPerFrame = 0;
    /// What each frame adds to turnsPerFrame.
    double slope = 0;
};

/// Its real and imaginary parts from `firstFrame` on. It is silent wherever its frequency is negative, or would alias.
void drawGlide(const Glide &glide, std::int64_t firstFrame, std::size_t count, float *cosines, float *sines) noexcept;

/// Entry k is the sum of the samples times the conjugate of a drawn glide, times the kth power of a place that starts
/// at `firstPlace` and grows by `step` a frame.
using GlideMoments = std::array<std::complex<float>, 4>;
GlideMoments glideMoments(const float *samples, const float *cosines, const float *sines, std::size_t count,
                          float firstPlace, float step) noexcept;

} // namespace sough
