#pragma once

#include "core/dsp/FftBatch.h"

// Arithmetic on long arrays, on the best instruction set that the processor has.
namespace sough {

/// Any count.
float dot(const float *a, const float *b, std::size_t count) noexcept;
/// sum += gain * part, for any count.
void addScaled(const float *part, float gain, std::size_t count, float *sum) noexcept;

/// Real and imaginary parts in turn.
inline float *partsOf(Complex *values) noexcept
{
    return reinterpret_cast<float *>(values);
}

inline const float *partsOf(const Complex *values) noexcept
{
    return reinterpret_cast<const float *>(values);
}

inline float energyOf(const Complex *values, std::size_t count) noexcept
{
    return dot(partsOf(values), partsOf(values), 2 * count);
}

/// a * b, without the library's care for infinities, which stops loops from being vectorised.
inline Complex times(Complex a, Complex b) noexcept
{
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

// The rest take a multiple of kVectorFloats values.

/// result = a * b, or a times the conjugate of b. `result` may be `a`.
void multiplyComplex(const Complex *a, const Complex *b, bool conjugate, std::size_t count, Complex *result) noexcept;

/// With p the squared magnitude: compressed = (p + floor)^exponent, and slopes is its derivative by p.
void compressPowers(const Complex *values, float floor, float exponent, std::size_t count, float *compressed,
                    float *slopes) noexcept;
/// Adds each squared magnitude to `powers`, and its square to `squares`.
void addPowers(const Complex *values, std::size_t count, float *powers, float *squares) noexcept;
/// values *= factors + weights * (constant + linear * p), with p the squared magnitude.
void scaleByPower(const float *factors, const float *weights, float constant, float linear, std::size_t count,
                  Complex *values) noexcept;
/// Raises positive values to a power, in place.
void raiseAll(float *values, float exponent, std::size_t count) noexcept;

constexpr std::size_t kShortTaps = 5;
/// sum[n] += taps[0] * values[n] + ... + taps[4] * values[n + 4]
void addFiltered(const float *values, const float *taps, std::size_t count, float *sum) noexcept;

} // namespace sough
