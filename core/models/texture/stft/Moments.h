#pragma once

#include "core/dsp/Aligned.h"

#include <cstdint>

// The moments of one envelope, and the steps of Liao et al., equations 13 to 15, that change them.
namespace sough {

enum class Shape : std::uint8_t { Skew, Kurtosis };

struct Moments {
    float mean = 0;
    float deviation = 0;
    float skew = 0;
    float kurtosis = 0;

    float of(Shape shape) const noexcept { return shape == Shape::Skew ? skew : kurtosis; }
};

/// Leaves `values` with a mean of 0 and a variance of 1, and returns the moments that they had.
Moments standardise(FloatBuffer &values);
/// The derivative by each of some standardised values, whose moments these are.
FloatBuffer shapeGradient(Shape shape, const FloatBuffer &values, const Moments &moments);
/// Moves standardised values along that gradient, as far as Newton's rule says, and standardises them again.
void stepTowards(Shape shape, float target, FloatBuffer &values, Moments &moments);

} // namespace sough
