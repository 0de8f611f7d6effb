#include "core/dsp/ArrayKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dsp/ArrayKernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

HWY_INLINE Phasors loadComplex(const Complex *from)
{
    Phasors values;
    hn::LoadInterleaved2(kFloats, partsOf(from), values.cosine, values.sine);
    return values;
}

HWY_INLINE void storeComplex(Phasors values, Complex *to)
{
    hn::StoreInterleaved2(values.cosine, values.sine, kFloats, partsOf(to));
}

HWY_INLINE Floats powerOf(Phasors values)
{
    return hn::MulAdd(values.cosine, values.cosine, values.sine * values.sine);
}

HWY_INLINE Floats raised(Floats values, float exponent)
{
    return hn::Exp(kFloats, hn::Log(kFloats, values) * all(exponent));
}

float dot(const float *a, const float *b, std::size_t count)
{
    Floats even = all(0);
    Floats odd = all(0);
    std::size_t index = 0;
    for (; index + 2 * kStep <= count; index += 2 * kStep) {
        even = hn::MulAdd(load(a + index), load(b + index), even);
        odd = hn::MulAdd(load(a + index + kStep), load(b + index + kStep), odd);
    }
    float sum = hn::GetLane(hn::SumOfLanes(kFloats, even + odd));
    for (; index < count; ++index) {
        sum += a[index] * b[index];
    }
    return sum;
}

void addScaled(const float *part, float gain, std::size_t count, float *sum)
{
    std::size_t index = 0;
    for (; index + kStep <= count; index += kStep) {
        addProduct(load(part + index), all(gain), sum + index);
    }
    for (; index < count; ++index) {
        sum[index] += gain * part[index];
    }
}

void multiplyComplex(const Complex *a, const Complex *b, bool conjugate, std::size_t count, Complex *result)
{
    const Floats sign = all(conjugate ? -1 : 1);
    for (std::size_t index = 0; index < count; index += kStep) {
        const Phasors factor = loadComplex(b + index);
        storeComplex(product(loadComplex(a + index), {.cosine = factor.cosine, .sine = factor.sine * sign}),
                     result + index);
    }
}

void compressPowers(const Complex *values, float floor, float exponent, std::size_t count, float *compressed,
                    float *slopes)
{
    for (std::size_t index = 0; index < count; index += kStep) {
        const Floats power = powerOf(loadComplex(values + index)) + all(floor);
        const Floats result = raised(power, exponent);
        store(result, compressed + index);
        store(all(exponent) * result / power, slopes + index);
    }
}

void addPowers(const Complex *values, std::size_t count, float *powers, float *squares)
{
    for (std::size_t index = 0; index < count; index += kStep) {
        const Floats power = powerOf(loadComplex(values + index));
        store(load(powers + index) + power, powers + index);
        addProduct(power, power, squares + index);
    }
}

void scaleByPower(const float *factors, const float *weights, float constant, float linear, std::size_t count,
                  Complex *values)
{
    for (std::size_t index = 0; index < count; index += kStep) {
        const Phasors value = loadComplex(values + index);
        const Floats gain = hn::MulAdd(load(weights + index), hn::MulAdd(powerOf(value), all(linear), all(constant)),
                                       load(factors + index));
        storeComplex({.cosine = value.cosine * gain, .sine = value.sine * gain}, values + index);
    }
}

void raiseAll(float *values, float exponent, std::size_t count)
{
    for (std::size_t index = 0; index < count; index += kStep) {
        store(raised(load(values + index), exponent), values + index);
    }
}

void addFiltered(const float *values, const float *taps, std::size_t count, float *sum)
{
    for (std::size_t index = 0; index < count; index += kStep) {
        Floats total = load(sum + index);
        for (std::size_t tap = 0; tap < kShortTaps; ++tap) {
            total = hn::MulAdd(load(values + index + tap), all(taps[tap]), total);
        }
        store(total, sum + index);
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

HWY_EXPORT(dot);
HWY_EXPORT(addScaled);
HWY_EXPORT(multiplyComplex);
HWY_EXPORT(compressPowers);
HWY_EXPORT(addPowers);
HWY_EXPORT(scaleByPower);
HWY_EXPORT(raiseAll);
HWY_EXPORT(addFiltered);

float dot(const float *a, const float *b, std::size_t count) noexcept
{
    return HWY_DYNAMIC_DISPATCH(dot)(a, b, count);
}

void addScaled(const float *part, float gain, std::size_t count, float *sum) noexcept
{
    HWY_DYNAMIC_DISPATCH(addScaled)(part, gain, count, sum);
}

void multiplyComplex(const Complex *a, const Complex *b, bool conjugate, std::size_t count, Complex *result) noexcept
{
    HWY_DYNAMIC_DISPATCH(multiplyComplex)(a, b, conjugate, count, result);
}

void compressPowers(const Complex *values, float floor, float exponent, std::size_t count, float *compressed,
                    float *slopes) noexcept
{
    HWY_DYNAMIC_DISPATCH(compressPowers)(values, floor, exponent, count, compressed, slopes);
}

void addPowers(const Complex *values, std::size_t count, float *powers, float *squares) noexcept
{
    HWY_DYNAMIC_DISPATCH(addPowers)(values, count, powers, squares);
}

void scaleByPower(const float *factors, const float *weights, float constant, float linear, std::size_t count,
                  Complex *values) noexcept
{
    HWY_DYNAMIC_DISPATCH(scaleByPower)(factors, weights, constant, linear, count, values);
}

void raiseAll(float *values, float exponent, std::size_t count) noexcept
{
    HWY_DYNAMIC_DISPATCH(raiseAll)(values, exponent, count);
}

void addFiltered(const float *values, const float *taps, std::size_t count, float *sum) noexcept
{
    HWY_DYNAMIC_DISPATCH(addFiltered)(values, taps, count, sum);
}

} // namespace sough
#endif
