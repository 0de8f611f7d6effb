#pragma once

#include "core/dsp/Aligned.h"

#include <complex>
#include <mutex>
#include <span>

struct fftwf_plan_s;

namespace sough {

/// std::norm() goes by way of a square root.
inline float powerOf(std::complex<float> bin) noexcept
{
    return bin.real() * bin.real() + bin.imag() * bin.imag();
}

/// FFTW's planner is not thread-safe. Hold this to make or destroy a plan.
std::mutex &fftPlannerMutex() noexcept;

/// A real FFT with its own buffers. Neither direction is normalised.
/// Construction takes a lock. For powers of two the transforms neither allocate nor lock.
class Fft {
public:
    explicit Fft(std::size_t size);
    ~Fft();
    Fft(const Fft &) = delete;
    Fft &operator=(const Fft &) = delete;

    std::size_t size() const noexcept { return m_samples.size(); }
    std::span<float> samples() noexcept { return m_samples; }
    /// size() / 2 + 1 of them.
    std::span<std::complex<float>> bins() noexcept { return m_bins; }

    /// samples() to bins().
    void forward() noexcept;
    /// bins() to samples(). Spoils bins().
    void inverse() noexcept;

private:
    FloatBuffer m_samples;
    AlignedVector<std::complex<float>> m_bins;
    fftwf_plan_s *m_forward;
    fftwf_plan_s *m_inverse;
};

} // namespace sough
