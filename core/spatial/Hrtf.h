#pragma once

#include "core/dsp/CovarianceKernels.h"
#include "core/dsp/NoiseKernels.h"
#include "core/spatial/Direction.h"

#include <array>

namespace sough {

/// Head-related impulse responses as they were measured: any directions, any rate.
struct HrirSet {
    struct Measurement {
        Direction direction;
        /// Left ear, then right.
        std::array<std::vector<float>, 2> taps;
        /// To be added to the delay that the taps hold.
        std::array<double, 2> delaySeconds{};
    };

    double rateHz = 0;
    std::vector<Measurement> measurements;
};

/// A head as the renderer uses it: for each direction, each ear's magnitudes and one interaural delay.
/// Those interpolate between directions without the comb filters that mixing impulse responses makes.
class Hrtf {
public:
    /// Repairs the bass and equalises over the horizon. Throws Error if the set cannot be used.
    explicit Hrtf(const HrirSet &set);

    /// The same head for frames whose bins are `binHz` apart. `binCount` is a multiple of kVectorFloats.
    Hrtf(const Hrtf &head, double binHz, std::size_t binCount);

    /// Any thread. `response` has this head's count of bins.
    void respond(Direction direction, EarResponse &response) const noexcept;

    /// The same at one frequency, given in bins: the complex gain of each ear.
    std::array<std::complex<float>, 2> respondAt(Direction direction, float bin) const noexcept;

private:
    /// The nodes round a direction that have any weight.
    struct Blend {
        std::array<std::array<WeightedRow, 4>, 2> ears;
        std::size_t count;
        float leadTurnsPerBin;
    };

    Blend blendFor(Direction direction) const noexcept;
    std::span<float> magnitudes(std::size_t node, std::size_t ear) noexcept;
    const float *magnitudes(std::size_t node, std::size_t ear) const noexcept;
    void equalise();

    double m_binHz;
    std::size_t m_binCount;
    /// By node of a regular grid, then ear, then bin.
    FloatBuffer m_magnitudes;
    /// By node: how far the left ear is ahead.
    std::vector<float> m_leadSeconds;
};

} // namespace sough
