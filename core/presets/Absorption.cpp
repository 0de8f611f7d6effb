#include "core/presets/Absorption.h"

#include "core/dsp/Units.h"
#include "core/scene/Distance.h"

namespace sough {
namespace {

const BandValues kAbsorbedDbPerMetre = airAbsorptionByBand<BandValues>();

} // namespace

void absorb(BandValues &powers, double metres) noexcept
{
    // More would leave numbers so small that they are slow to compute with.
    constexpr float kMostExponent = 30;
    const float exponentPerDb = static_cast<float>(metres * std::numbers::ln10 / 10);
    for (std::size_t band = 0; band < kBandCount; ++band) {
        const float exponent = exponentPerDb * kAbsorbedDbPerMetre[band];
        powers[band] *= exponent < kMostExponent ? std::exp(-exponent) : 0;
    }
}

} // namespace sough
