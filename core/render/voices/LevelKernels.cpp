#include "core/render/voices/LevelKernels.h"

#include "core/scene/Distance.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/render/voices/LevelKernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

HWY_INLINE Floats loadSteps(const LevelRow &row, std::size_t band)
{
    return hn::ConvertTo(kFloats,
                         hn::PromoteTo(kInts, hn::LoadU(hn::Rebind<std::int16_t, FloatTag>(), &row.steps[band])));
}

void addTapPowers(std::span<const LevelTap> taps, const float *airDbPerMetre)
{
    const Floats silenceSteps = all(static_cast<float>(kSilenceDb) / LevelRow::kDbPerStep + 0.5F);
    for (const LevelTap &tap : taps) {
        for (std::size_t band = 0; band < kBandCount; band += kStep) {
            const Floats steps =
                lerp(loadSteps(*tap.rows.before, band), loadSteps(*tap.rows.after, band), all(tap.rows.fraction));
            const Floats pathDb = hn::NegMulAdd(all(tap.airMetres), load(airDbPerMetre + band), all(tap.gainDb));
            const Floats powers = powersFromDb(hn::MulAdd(steps, all(LevelRow::kDbPerStep), pathDb));
            addProduct(all(tap.weight), hn::IfThenElseZero(steps > silenceSteps, powers), tap.powers + band);
        }
    }
}

void applyPath(FineValues &powers, float gainDb, float airMetres, const float *airDbPerMetre)
{
    for (std::size_t band = 0; band < powers.size(); band += kStep) {
        const Floats gains = powersFromDb(hn::NegMulAdd(all(airMetres), load(airDbPerMetre + band), all(gainDb)));
        store(hn::Min(load(&powers[band]) * gains, powersFromDb(all(kMostPowerDb))), &powers[band]);
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

namespace {

const BandValues kAirDbPerMetre = airAbsorptionByBand<BandValues>();
const FineValues kFineAirDbPerMetre = airAbsorptionByBand<FineValues>();

} // namespace

HWY_EXPORT(addTapPowers);
HWY_EXPORT(applyPath);

void applyPath(FineValues &powers, float gainDb, float airMetres) noexcept
{
    HWY_DYNAMIC_DISPATCH(applyPath)(powers, gainDb, airMetres, kFineAirDbPerMetre.data());
}

void addTapPowers(std::span<const LevelTap> taps) noexcept
{
    HWY_DYNAMIC_DISPATCH(addTapPowers)(taps, kAirDbPerMetre.data());
}

} // namespace sough
#endif
