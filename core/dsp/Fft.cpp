#include "core/dsp/Fft.h"

#include <fftw3.h>

namespace sough {

std::mutex &fftPlannerMutex() noexcept
{
    static std::mutex mutex;
    return mutex;
}

Fft::Fft(std::size_t size) : m_samples(size), m_bins(size / 2 + 1)
{
    const std::scoped_lock lock(fftPlannerMutex());
    fftwf_complex *const bins = reinterpret_cast<fftwf_complex *>(m_bins.data());
    // Measured plans are faster but differ from run to run, and so would the samples.
    m_forward = fftwf_plan_dft_r2c_1d(static_cast<int>(size), m_samples.data(), bins, FFTW_ESTIMATE);
    m_inverse = fftwf_plan_dft_c2r_1d(static_cast<int>(size), bins, m_samples.data(), FFTW_ESTIMATE);
}

Fft::~Fft()
{
    const std::scoped_lock lock(fftPlannerMutex());
    fftwf_destroy_plan(m_forward);
    fftwf_destroy_plan(m_inverse);
}

void Fft::forward() noexcept
{
    fftwf_execute(m_forward);
}

void Fft::inverse() noexcept
{
    fftwf_execute(m_inverse);
}

} // namespace sough
