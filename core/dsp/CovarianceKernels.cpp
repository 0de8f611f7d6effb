#include "core/dsp/CovarianceKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dsp/CovarianceKernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

/// Covariances are often singular: a point source has rank one. A channel whose own part is less than this share of
/// its power has none, since dividing by what is mostly rounding error would spoil the channels after it.
constexpr float kLeastOwnShare = 1e-4F;
constexpr float kTinyPower = 1e-36F;

void addOuterProduct(std::span<const ChannelGain> gains, const float *bandPowers, std::size_t bandCount,
                     float correlation, float *covariance)
{
    for (std::size_t band = 0; band < bandCount; band += kStep) {
        const Floats powers = load(bandPowers + band);
        for (std::size_t row = 0; row < gains.size(); ++row) {
            float *const pairs = covariance + pairIndex(gains[row].channel, 0) * bandCount + band;
            const Floats own = powers * all(gains[row].gain);
            const Floats shared = own * all(correlation);
            for (const ChannelGain &column : gains.first(row)) {
                addProduct(shared, all(column.gain), pairs + column.channel * bandCount);
            }
            addProduct(own, all(gains[row].gain), pairs + gains[row].channel * bandCount);
        }
    }
}

/// Cholesky's factor for kStep bins at once. The diagonal holds reciprocals, or 0 where a channel has no own part.
HWY_INLINE void factorise(const BandSpread &spread, const float *covariance, std::span<const std::size_t> channels,
                          std::size_t bin, float *factor)
{
    for (std::size_t row = 0; row < channels.size(); ++row) {
        const float *const pairs = covariance + pairIndex(channels[row], 0) * spread.bandCount;
        float *const current = factor + pairIndex(row, 0) * kStep;
        const Floats power = binPowers(spread, pairs + channels[row] * spread.bandCount, bin);
        Floats own = power;
        for (std::size_t column = 0; column < row; ++column) {
            const float *const earlier = factor + pairIndex(column, 0) * kStep;
            Floats rest = binPowers(spread, pairs + channels[column] * spread.bandCount, bin);
            for (std::size_t term = 0; term < column * kStep; term += kStep) {
                rest = hn::NegMulAdd(load(current + term), load(earlier + term), rest);
            }
            // No entry may claim more power than the channel has left, whatever the rounding.
            const Floats most = hn::Sqrt(hn::Max(own, all(0)));
            const Floats entry = hn::Min(hn::Max(rest * load(earlier + column * kStep), hn::Neg(most)), most);
            store(entry, current + column * kStep);
            own = hn::NegMulAdd(entry, entry, own);
        }
        const Flags hasOwn = own > hn::MulAdd(power, all(kLeastOwnShare), all(kTinyPower));
        store(hn::IfThenElseZero(hasOwn, all(1) / hn::Sqrt(hn::Max(own, all(kTinyPower)))), current + row * kStep);
    }
}

void imposeOnChannels(const BandSpread &spread, const float *covariance, std::span<const std::size_t> channels,
                      float *scratch, std::span<Spectrum> spectra)
{
    for (std::size_t bin = 0; bin < spread.binCount; bin += kStep) {
        factorise(spread, covariance, channels, bin, scratch);
        // From the last row up, so that each noise is read before it is replaced.
        for (std::size_t row = channels.size(); row-- > 0;) {
            const float *const factor = scratch + pairIndex(row, 0) * kStep;
            Spectrum &spectrum = spectra[channels[row]];
            const Floats reciprocal = load(factor + row * kStep);
            const Floats own = hn::IfThenElseZero(reciprocal > all(0), all(1) / reciprocal);
            Floats real = own * load(&spectrum.real[bin]);
            Floats imaginary = own * load(&spectrum.imaginary[bin]);
            for (std::size_t column = 0; column < row; ++column) {
                const Spectrum &noise = spectra[channels[column]];
                const Floats entry = load(factor + column * kStep);
                real = hn::MulAdd(entry, load(&noise.real[bin]), real);
                imaginary = hn::MulAdd(entry, load(&noise.imaginary[bin]), imaginary);
            }
            store(real, &spectrum.real[bin]);
            store(imaginary, &spectrum.imaginary[bin]);
        }
    }
}

void addEarProduct(const EarResponse &response, const BandSpread &spread, const float *bandPowers, float correlation,
                   EarCovariance &covariance)
{
    const Phasors stride = phasors(all(response.leadTurnsPerBin * kStep));
    Phasors lead = phasors(hn::Iota(kFloats, 0) * all(response.leadTurnsPerBin));
    for (std::size_t bin = 0; bin < spread.binCount; bin += kStep) {
        const Floats powers = binPowers(spread, bandPowers, bin);
        const Floats left = load(&response.left[bin]);
        const Floats right = load(&response.right[bin]);
        const Floats cross = powers * left * right * all(correlation);
        addProduct(powers * left, left, &covariance.left[bin]);
        addProduct(powers * right, right, &covariance.right[bin]);
        addProduct(cross, lead.cosine, &covariance.cross.real[bin]);
        addProduct(cross, lead.sine, &covariance.cross.imaginary[bin]);
        lead = product(lead, stride);
    }
}

void imposeOnEars(const EarCovariance &covariance, Spectrum &left, Spectrum &right)
{
    for (std::size_t bin = 0; bin < covariance.left.size(); bin += kStep) {
        const Floats leftPower = load(&covariance.left[bin]);
        const Floats rightPower = load(&covariance.right[bin]);
        const Floats leftGain = hn::Sqrt(leftPower);
        const Floats reciprocal = hn::IfThenElseZero(leftPower > all(kTinyPower), all(1) / leftGain);
        const Floats sharedReal = load(&covariance.cross.real[bin]) * reciprocal;
        const Floats sharedImaginary = hn::Neg(load(&covariance.cross.imaginary[bin])) * reciprocal;
        const Floats ownPower = rightPower - sharedReal * sharedReal - sharedImaginary * sharedImaginary;
        const Floats own = hn::IfThenElseZero(ownPower > rightPower * all(kLeastOwnShare), hn::Sqrt(hn::Abs(ownPower)));

        const Floats real = load(&left.real[bin]);
        const Floats imaginary = load(&left.imaginary[bin]);
        store(leftGain * real, &left.real[bin]);
        store(leftGain * imaginary, &left.imaginary[bin]);
        store(own * load(&right.real[bin]) + sharedReal * real - sharedImaginary * imaginary, &right.real[bin]);
        store(own * load(&right.imaginary[bin]) + sharedReal * imaginary + sharedImaginary * real,
              &right.imaginary[bin]);
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

HWY_EXPORT(addOuterProduct);
HWY_EXPORT(imposeOnChannels);
HWY_EXPORT(addEarProduct);
HWY_EXPORT(imposeOnEars);

void addToCovariance(std::span<const ChannelGain> gains, const float *bandPowers, std::size_t bandCount,
                     float correlation, float *covariance) noexcept
{
    HWY_DYNAMIC_DISPATCH(addOuterProduct)(gains, bandPowers, bandCount, correlation, covariance);
}

void imposeCovariance(const BandSpread &spread, const float *covariance, std::span<const std::size_t> channels,
                      float *scratch, std::span<Spectrum> spectra) noexcept
{
    HWY_DYNAMIC_DISPATCH(imposeOnChannels)(spread, covariance, channels, scratch, spectra);
}

void addToCovariance(const EarResponse &response, const BandSpread &spread, const float *bandPowers, float correlation,
                     EarCovariance &covariance) noexcept
{
    HWY_DYNAMIC_DISPATCH(addEarProduct)(response, spread, bandPowers, correlation, covariance);
}

void imposeCovariance(const EarCovariance &covariance, Spectrum &left, Spectrum &right) noexcept
{
    HWY_DYNAMIC_DISPATCH(imposeOnEars)(covariance, left, right);
}

} // namespace sough
#endif
