#include "core/dsp/FftBatch.h"

#include "core/dsp/Fft.h"

#include <fftw3.h>

#include <array>
#include <atomic>
#include <chrono>
#include <map>

namespace sough {
namespace {

enum Shape : std::uint8_t { Rows, Columns, RealForward, RealInverse };
using PlanKey = std::array<std::size_t, 6>;

/// They belong to one thread, and end with it.
struct Plans {
    std::map<PlanKey, fftwf_plan> byKey;

    ~Plans()
    {
        const std::scoped_lock lock(fftPlannerMutex());
        for (const auto &[key, plan] : byKey) {
            fftwf_destroy_plan(plan);
        }
    }
};

std::atomic<std::int64_t> spentNanoseconds = 0;

/// A plan serves all buffers that are aligned like those that it was made for.
template <class Make, class Execute>
void run(Shape shape, std::size_t size, std::size_t rows, FftWay way, const void *from, const void *to,
         const Make &make, const Execute &execute)
{
    const auto alignment = [](const void *buffer) { return reinterpret_cast<std::uintptr_t>(buffer) % 16; };
    const PlanKey key{shape, size, rows, static_cast<std::size_t>(way), alignment(from), alignment(to)};
    thread_local Plans known;
    fftwf_plan &plan = known.byKey[key];
    if (plan == nullptr) {
        const std::scoped_lock lock(fftPlannerMutex());
        plan = make();
    }
    const std::chrono::steady_clock::time_point began = std::chrono::steady_clock::now();
    execute(plan);
    spentNanoseconds += std::chrono::nanoseconds(std::chrono::steady_clock::now() - began).count();
}

fftwf_complex *forFftw(const Complex *values)
{
    return reinterpret_cast<fftwf_complex *>(const_cast<Complex *>(values));
}

void runComplex(Shape shape, const Complex *from, Complex *to, std::size_t width, std::size_t rows, FftWay way)
{
    const auto make = [&] {
        const int size = static_cast<int>(shape == Rows ? width : rows);
        const int count = static_cast<int>(shape == Rows ? rows : width);
        const int stride = shape == Rows ? 1 : count;
        const int distance = shape == Rows ? size : 1;
        return fftwf_plan_many_dft(1, &size, count, forFftw(from), nullptr, stride, distance, forFftw(to), nullptr,
                                   stride, distance, way == FftWay::Forward ? FFTW_FORWARD : FFTW_BACKWARD,
                                   FFTW_ESTIMATE);
    };
    run(shape, width, rows, way, from, to, make,
        [&](fftwf_plan plan) { fftwf_execute_dft(plan, forFftw(from), forFftw(to)); });
}

} // namespace

void fftRows(const Complex *from, Complex *to, std::size_t size, std::size_t rows, FftWay way)
{
    runComplex(Rows, from, to, size, rows, way);
}

void fftColumns(const Complex *from, Complex *to, std::size_t width, std::size_t rows, FftWay way)
{
    runComplex(Columns, from, to, width, rows, way);
}

void realFft(const float *samples, Complex *bins, std::size_t size)
{
    float *const from = const_cast<float *>(samples);
    run(
        RealForward, size, 1, FftWay::Forward, samples, bins,
        [&] { return fftwf_plan_dft_r2c_1d(static_cast<int>(size), from, forFftw(bins), FFTW_ESTIMATE); },
        [&](fftwf_plan plan) { fftwf_execute_dft_r2c(plan, from, forFftw(bins)); });
}

void inverseRealFft(Complex *bins, float *samples, std::size_t size)
{
    run(
        RealInverse, size, 1, FftWay::Inverse, bins, samples,
        [&] { return fftwf_plan_dft_c2r_1d(static_cast<int>(size), forFftw(bins), samples, FFTW_ESTIMATE); },
        [&](fftwf_plan plan) { fftwf_execute_dft_c2r(plan, forFftw(bins), samples); });
}

bool isQuickFftSize(std::size_t size) noexcept
{
    for (std::size_t factor = 2; factor <= 13; ++factor) {
        while (size > 1 && size % factor == 0) {
            size /= factor;
        }
    }
    return size == 1;
}

std::size_t quickFftSize(std::size_t size, std::size_t step) noexcept
{
    std::size_t steps = (size + step - 1) / step;
    while (!isQuickFftSize(steps)) {
        ++steps;
    }
    return steps * step;
}

double fftBatchSeconds() noexcept
{
    return 1e-9 * static_cast<double>(spentNanoseconds);
}

} // namespace sough
