#pragma once

#include "core/dsp/Aligned.h"

#include <complex>
#include <cstdint>

// Transforms of any size between the caller's own buffers, which must not overlap. None is normalised.
// Any thread but the audio thread: the first call of each shape makes a plan, which is kept.
namespace sough {

using Complex = std::complex<float>;
using ComplexBuffer = AlignedVector<Complex>;

enum class FftWay : std::uint8_t { Forward, Inverse };

/// Each of `rows` consecutive rows of `size` values.
void fftRows(const Complex *from, Complex *to, std::size_t size, std::size_t rows, FftWay way);
/// Each column of `rows` consecutive rows of `width` values.
void fftColumns(const Complex *from, Complex *to, std::size_t width, std::size_t rows, FftWay way);
/// `size` samples to size / 2 + 1 bins.
void realFft(const float *samples, Complex *bins, std::size_t size);
/// Spoils `bins`.
void inverseRealFft(Complex *bins, float *samples, std::size_t size);

/// Whether a size has no prime factor over 13, so that FFTW has a quick way with it.
bool isQuickFftSize(std::size_t size) noexcept;
/// The least quick multiple of `step` that is `size` or more.
std::size_t quickFftSize(std::size_t size, std::size_t step) noexcept;

/// The time that all threads have spent in these transforms, for benchmarks.
double fftBatchSeconds() noexcept;

} // namespace sough
