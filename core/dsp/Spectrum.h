#pragma once

#include "core/dsp/Aligned.h"

#include <algorithm>

namespace sough {

/// The bins of one frame, real and imaginary parts apart, padded for the vector kernels.
/// A bin's squared magnitude is the mean square that it adds to the frame.
struct Spectrum {
    FloatBuffer real;
    FloatBuffer imaginary;

    explicit Spectrum(std::size_t binCount) : real(paddedCount(binCount)), imaginary(paddedCount(binCount)) {}

    std::size_t size() const noexcept { return real.size(); }

    void clear() noexcept
    {
        std::ranges::fill(real, 0.0F);
        std::ranges::fill(imaginary, 0.0F);
    }
};

} // namespace sough
