#pragma once

#include "core/dsp/ErbBands.h"

// Level is unchanged within kNearMetres, or half a source's size if that is more. Beyond, it falls 6 dB for each
// doubling, and the air absorbs the highs along the rest of the way.
namespace sough {

constexpr float kNearMetres = 1;

/// Within this a source opens out, until it surrounds a listener whom it passes through. It cannot then jump sides.
constexpr float kHeadMetres = 0.25F;

/// ISO 9613-1, for air at 20 °C, 50% humidity and 101.325 kPa.
double airAbsorptionDbPerMetre(double hz) noexcept;

/// The same at the centre of each of 32 or 128 bands.
template <class Values> Values airAbsorptionByBand() noexcept
{
    Values values{};
    for (std::size_t band = 0; band < values.size(); ++band) {
        const double position = (static_cast<double>(band) + 0.5) * kBandCount / static_cast<double>(values.size());
        values[band] = static_cast<float>(airAbsorptionDbPerMetre(hzAtBandPosition(position)));
    }
    return values;
}

} // namespace sough
