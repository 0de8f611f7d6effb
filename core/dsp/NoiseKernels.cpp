#include "core/dsp/NoiseKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dsp/NoiseKernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

using WordTag = hn::RebindToUnsigned<FloatTag>;
using Words = hn::Vec<WordTag>;
constexpr WordTag kWords;

/// A bijection in which every output bit depends on every input bit. The constants are Wellons's "lowbias32".
HWY_INLINE Words scramble(Words bits)
{
    bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<16>(bits)), hn::Set(kWords, 0x7FEB352DU));
    bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<15>(bits)), hn::Set(kWords, 0x846CA68BU));
    return hn::Xor(bits, hn::ShiftRight<16>(bits));
}

/// Even over (0, 1].
HWY_INLINE Floats fraction(Words bits)
{
    return hn::MulAdd(hn::ConvertTo(kFloats, hn::BitCast(kInts, hn::ShiftRight<8>(bits))), all(0x1p-24F),
                      all(0x1p-24F));
}

void drawNoise(RandomKey key, NoiseKind kind, Spectrum &noise)
{
    const Words low = hn::Set(kWords, static_cast<std::uint32_t>(key));
    const Words high = hn::Set(kWords, static_cast<std::uint32_t>(key >> 32));
    const std::size_t binCount = noise.size();
    for (std::size_t bin = 0; bin < binCount; bin += kStep) {
        const Words counter = scramble(low + hn::Iota(kWords, static_cast<std::uint32_t>(bin)));
        const Words bits = scramble(hn::Xor(counter, high));
        const Phasors phase = phasors(fraction(bits));
        // Box and Muller: the power of a complex Gaussian is exponential.
        const Floats magnitude =
            kind == NoiseKind::Unit ? all(1) : hn::Sqrt(hn::Abs(hn::Log(kFloats, fraction(scramble(bits + counter)))));
        store(magnitude * phase.cosine, &noise.real[bin]);
        store(magnitude * phase.sine, &noise.imaginary[bin]);
    }
}

void spreadAmplitudes(const BandSpread &spread, const float *bandPowers, float *amplitudes)
{
    for (std::size_t bin = 0; bin < spread.binCount; bin += kStep) {
        store(hn::Sqrt(binPowers(spread, bandPowers, bin)), amplitudes + bin);
    }
}

void shapeSpectrum(const float *amplitudes, Spectrum &spectrum)
{
    const std::size_t binCount = spectrum.size();
    for (float *const part : {spectrum.real.data(), spectrum.imaginary.data()}) {
        for (std::size_t bin = 0; bin < binCount; bin += kStep) {
            store(load(amplitudes + bin) * load(part + bin), part + bin);
        }
    }
}

HWY_INLINE Phasors binsAt(const Spectrum &spectrum, std::size_t bin)
{
    return {.cosine = load(&spectrum.real[bin]), .sine = load(&spectrum.imaginary[bin])};
}

float spectrumPower(const Spectrum &spectrum)
{
    Floats sums = all(0);
    for (std::size_t bin = 0; bin < spectrum.size(); bin += kStep) {
        const Phasors bins = binsAt(spectrum, bin);
        sums = sums + hn::MulAdd(bins.cosine, bins.cosine, bins.sine * bins.sine);
    }
    return hn::GetLane(hn::SumOfLanes(kFloats, sums));
}

void mixSpectrum(const Spectrum &part, std::complex<float> gain, Spectrum &sum)
{
    const std::size_t binCount = part.size();
    for (std::size_t bin = 0; bin < binCount; bin += kStep) {
        const Phasors scaled = product({.cosine = all(gain.real()), .sine = all(gain.imag())}, binsAt(part, bin));
        store(load(&sum.real[bin]) + scaled.cosine, &sum.real[bin]);
        store(load(&sum.imaginary[bin]) + scaled.sine, &sum.imaginary[bin]);
    }
}

void mixFiltered(const Spectrum &part, std::complex<float> gain, const float *magnitudes, float leadTurnsPerBin,
                 Spectrum &sum)
{
    const std::size_t binCount = part.size();
    const Phasors stride = phasors(all(leadTurnsPerBin * kStep));
    Phasors lead = product({.cosine = all(gain.real()), .sine = all(gain.imag())},
                           phasors(hn::Iota(kFloats, 0) * all(leadTurnsPerBin)));
    for (std::size_t bin = 0; bin < binCount; bin += kStep, lead = product(lead, stride)) {
        const Phasors turned = product(lead, binsAt(part, bin));
        addProduct(load(magnitudes + bin), turned.cosine, &sum.real[bin]);
        addProduct(load(magnitudes + bin), turned.sine, &sum.imaginary[bin]);
    }
}

void sumRows(std::span<const WeightedRow> rows, std::span<float> sum)
{
    for (std::size_t index = 0; index < sum.size(); index += kStep) {
        Floats total = all(0);
        for (const WeightedRow &row : rows) {
            total = hn::MulAdd(all(row.weight), load(row.values + index), total);
        }
        store(total, &sum[index]);
    }
}

void addProducts(const float *a, const float *b, std::size_t count, float *sum)
{
    for (std::size_t index = 0; index < count; index += kStep) {
        addProduct(load(a + index), load(b + index), sum + index);
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

HWY_EXPORT(drawNoise);
HWY_EXPORT(spreadAmplitudes);
HWY_EXPORT(shapeSpectrum);
HWY_EXPORT(spectrumPower);
HWY_EXPORT(mixSpectrum);
HWY_EXPORT(mixFiltered);
HWY_EXPORT(sumRows);
HWY_EXPORT(addProducts);

void drawNoise(RandomKey key, NoiseKind kind, Spectrum &noise) noexcept
{
    HWY_DYNAMIC_DISPATCH(drawNoise)(key, kind, noise);
}

void spreadAmplitudes(const BandSpread &spread, const float *bandPowers, float *amplitudes) noexcept
{
    HWY_DYNAMIC_DISPATCH(spreadAmplitudes)(spread, bandPowers, amplitudes);
}

void shapeSpectrum(const float *amplitudes, Spectrum &spectrum) noexcept
{
    HWY_DYNAMIC_DISPATCH(shapeSpectrum)(amplitudes, spectrum);
}

float spectrumPower(const Spectrum &spectrum) noexcept
{
    return HWY_DYNAMIC_DISPATCH(spectrumPower)(spectrum);
}

void mixSpectrum(const Spectrum &part, std::complex<float> gain, Spectrum &sum) noexcept
{
    HWY_DYNAMIC_DISPATCH(mixSpectrum)(part, gain, sum);
}

void mixFiltered(const Spectrum &part, std::complex<float> gain, const float *magnitudes, float leadTurnsPerBin,
                 Spectrum &sum) noexcept
{
    HWY_DYNAMIC_DISPATCH(mixFiltered)(part, gain, magnitudes, leadTurnsPerBin, sum);
}

void sumRows(std::span<const WeightedRow> rows, std::span<float> sum) noexcept
{
    HWY_DYNAMIC_DISPATCH(sumRows)(rows, sum);
}

void addProducts(const float *a, const float *b, std::size_t count, float *sum) noexcept
{
    HWY_DYNAMIC_DISPATCH(addProducts)(a, b, count, sum);
}

} // namespace sough
#endif
