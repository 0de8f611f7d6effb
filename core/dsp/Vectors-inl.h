// What the vector kernels share. Highway includes this once for each instruction set, hence the toggling guard.
#if defined(SOUGH_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SOUGH_VECTORS_INL_H
#undef SOUGH_VECTORS_INL_H
#else
#define SOUGH_VECTORS_INL_H
#endif

#include "core/dsp/BandSpread.h"
#include "core/dsp/Units.h"

#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, kVectorFloats>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
using Flags = hn::Mask<FloatTag>;

constexpr FloatTag kFloats;
constexpr IntTag kInts;
constexpr std::size_t kStep = hn::MaxLanes(kFloats);

HWY_INLINE Floats all(float value)
{
    return hn::Set(kFloats, value);
}

HWY_INLINE Floats load(const float *from)
{
    return hn::LoadU(kFloats, from);
}

HWY_INLINE void store(Floats values, float *to)
{
    hn::StoreU(values, kFloats, to);
}

/// *to += a * b
HWY_INLINE void addProduct(Floats a, Floats b, float *to)
{
    store(hn::MulAdd(a, b, load(to)), to);
}

HWY_INLINE Floats clamp(Floats values, float low, float high)
{
    return hn::Min(hn::Max(values, all(low)), all(high));
}

HWY_INLINE Floats lerp(Floats from, Floats to, Floats fraction)
{
    return hn::MulAdd(to - from, fraction, from);
}

struct Phasors {
    Floats cosine;
    Floats sine;
};

/// As complex numbers.
HWY_INLINE Phasors product(Phasors a, Phasors b)
{
    return {.cosine = hn::MulSub(a.cosine, b.cosine, a.sine * b.sine),
            .sine = hn::MulAdd(a.cosine, b.sine, a.sine * b.cosine)};
}

/// The cosine and sine of any number of whole turns, to 1e-6: Taylor series of the half angle, then doubled.
HWY_INLINE Phasors phasors(Floats turns)
{
    const Floats half = (turns - hn::Round(turns)) * all(static_cast<float>(kPi));
    const Floats square = half * half;
    Floats sine = hn::MulAdd(square, all(-1.0F / 39916800), all(1.0F / 362880));
    for (const float term : {-1.0F / 5040, 1.0F / 120, -1.0F / 6, 1.0F}) {
        sine = hn::MulAdd(sine, square, all(term));
    }
    sine = sine * half;
    Floats cosine = hn::MulAdd(square, all(-1.0F / 3628800), all(1.0F / 40320));
    for (const float term : {-1.0F / 720, 1.0F / 24, -0.5F, 1.0F}) {
        cosine = hn::MulAdd(cosine, square, all(term));
    }
    return {.cosine = hn::NegMulAdd(sine + sine, sine, all(1)), .sine = (sine + sine) * cosine};
}

/// Powers are held under this, so that sums of many stay finite.
constexpr float kMostPowerDb = 240;

/// 10^(level / 10) to 0.0002 dB.
HWY_INLINE Floats powersFromDb(Floats levelsDb)
{
    const Floats octaves =
        clamp(levelsDb, -370, kMostPowerDb) * all(static_cast<float>(std::numbers::ln10 / std::numbers::ln2 / 10));
    const Ints whole = hn::NearestInt(octaves);
    const Floats rest = (octaves - hn::ConvertTo(kFloats, whole)) * all(std::numbers::ln2_v<float>);
    Floats series = hn::MulAdd(rest, all(1.0F / 24), all(1.0F / 6));
    for (const float term : {0.5F, 1.0F, 1.0F}) {
        series = hn::MulAdd(series, rest, all(term));
    }
    return hn::BitCast(kFloats, hn::BitCast(kInts, series) + hn::ShiftLeft<23>(whole));
}

/// The powers of the kStep bins from `bin` on.
HWY_INLINE Floats binPowers(const BandSpread &spread, const float *bandPowers, std::size_t bin)
{
    const std::size_t block = bin / kVectorFloats;
    const float *const shares = spread.termShares.data() + bin % kVectorFloats;
    Floats powers = all(0);
    for (std::size_t term = spread.firstTerm[block]; term < spread.firstTerm[block + 1]; ++term) {
        powers = hn::MulAdd(all(bandPowers[spread.termBand[term]]), load(shares + term * kVectorFloats), powers);
    }
    return powers;
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
