#include "core/dsp/FirKernels.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Windows.h"

#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dsp/FirKernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

constexpr std::size_t kSincTaps = kVectorFloats;
/// The tap at the sample before the place that is wanted.
constexpr std::size_t kMiddleTap = kSincTaps / 2 - 1;
constexpr int kRowBits = 7;
/// Places are in fixed point, and are positive.
constexpr int kFractionBits = 32;

void correlate(const float *signal, std::span<const float> taps, std::span<float> result)
{
    for (std::size_t index = 0; index < result.size(); index += kStep) {
        Floats sum = all(0);
        for (std::size_t tap = 0; tap < taps.size(); ++tap) {
            sum = hn::MulAdd(all(taps[tap]), load(signal + index + tap), sum);
        }
        store(sum, &result[index]);
    }
}

HWY_INLINE std::uint64_t fixedPoint(double place)
{
    return static_cast<std::uint64_t>(std::ldexp(std::max(place, 0.0), kFractionBits));
}

HWY_INLINE Floats sincTaps(const float *rows, std::uint64_t place, std::size_t tap)
{
    constexpr std::uint32_t kRowSpan = 1U << (kFractionBits - kRowBits);
    const std::uint32_t fraction = static_cast<std::uint32_t>(place);
    const float *const row = rows + fraction / kRowSpan * kSincTaps + tap;
    const float along = static_cast<float>(fraction % kRowSpan) / static_cast<float>(kRowSpan);
    return lerp(load(row), load(row + kSincTaps), all(along));
}

/// Each of `sum` gathers from the samples round its place, which keeps the waveform's own bandwidth.
void gatherSinc(const float *rows, const float *waveform, double first, double step, float gain, std::span<float> sum)
{
    const std::uint64_t stride = fixedPoint(step);
    std::uint64_t place = fixedPoint(first);
    for (float &sample : sum) {
        const float *const near = waveform + (place >> kFractionBits) - kMiddleTap;
        Floats total = all(0);
        for (std::size_t tap = 0; tap < kSincTaps; tap += kStep) {
            total = hn::MulAdd(sincTaps(rows, place, tap), load(near + tap), total);
        }
        sample += gain * hn::GetLane(hn::SumOfLanes(kFloats, total));
        place += stride;
    }
}

/// Each of `samples` is spread round its place in `sum`, which keeps the bandwidth of that. They are taken far apart
/// in turn, as a load that overlaps the last store has to wait for it.
void scatterSinc(const float *rows, std::span<const float> samples, double first, double step, float gain, float *sum)
{
    constexpr std::size_t kApart = 24;
    const std::uint64_t stride = fixedPoint(step);
    const std::uint64_t start = fixedPoint(first);
    for (std::size_t turn = 0; turn < kApart; ++turn) {
        for (std::size_t index = turn; index < samples.size(); index += kApart) {
            const std::uint64_t place = start + index * stride;
            float *const near = sum + (place >> kFractionBits) - kMiddleTap;
            for (std::size_t tap = 0; tap < kSincTaps; tap += kStep) {
                addProduct(sincTaps(rows, place, tap), all(gain * samples[index]), near + tap);
            }
        }
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

HWY_EXPORT(correlate);
HWY_EXPORT(gatherSinc);
HWY_EXPORT(scatterSinc);

void correlate(const float *signal, std::span<const float> taps, std::span<float> result) noexcept
{
    HWY_DYNAMIC_DISPATCH(correlate)(signal, taps, result);
}

/// Under Kaiser's window it is level up to a third of the rate, and 75 dB down from 0.62 of it.
Varispeed::Varispeed()
{
    using HWY_NAMESPACE::kMiddleTap;
    constexpr std::size_t kRows = 1U << HWY_NAMESPACE::kRowBits;
    for (std::size_t row = 0; row <= kRows; ++row) {
        std::array<double, HWY_NAMESPACE::kSincTaps> taps{};
        for (std::size_t tap = 0; tap < taps.size(); ++tap) {
            const double lag = static_cast<double>(tap) - kMiddleTap - static_cast<double>(row) / kRows;
            const double angle = 0.94 * kPi * lag;
            taps[tap] = (angle == 0 ? 1 : std::sin(angle) / angle) * kaiserAt(lag / (kMiddleTap + 1), 7.5);
        }
        const double total = std::accumulate(taps.begin(), taps.end(), 0.0);
        for (const double tap : taps) {
            m_rows.push_back(static_cast<float>(tap / total));
        }
    }
}

void Varispeed::add(std::span<const float> waveform, double first, double step, float gain,
                    std::span<float> sum) const noexcept
{
    constexpr double kReach = kMarginFrames / 2.0;
    const double length = static_cast<double>(waveform.size());
    const double count = static_cast<double>(sum.size());
    const auto between = [](auto values, double from, double until) {
        const double size = static_cast<double>(values.size());
        return values.first(static_cast<std::size_t>(std::clamp(std::ceil(until), 0.0, size)))
            .subspan(static_cast<std::size_t>(std::clamp(std::ceil(from), 0.0, size)));
    };
    if (step > 1) {
        const std::span<const float> read = between(waveform, first - kReach * step, first + (count + kReach) * step);
        const double place = (static_cast<double>(read.data() - waveform.data()) - first) / step + kMarginFrames;
        HWY_DYNAMIC_DISPATCH(scatterSinc)
        (m_rows.data(), read, place, 1 / step, gain / static_cast<float>(step), sum.data() - kMarginFrames);
        return;
    }
    const std::span<float> reached = between(sum, (kReach - first) / step, (length - kReach - first) / step);
    const double place = first + static_cast<double>(reached.data() - sum.data()) * step;
    if (step < 1) {
        HWY_DYNAMIC_DISPATCH(gatherSinc)(m_rows.data(), waveform.data(), place, step, gain, reached);
    } else if (!reached.empty()) {
        addScaled(&waveform[std::lround(place)], gain, reached.size(), reached.data());
    }
}

} // namespace sough
#endif
