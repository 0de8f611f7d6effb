#pragma once

// Level is unchanged within kNearMetres, or half a source's size if that is more. Beyond, it falls 6 dB for each
// doubling, and the air absorbs the highs along the rest of the way.
namespace sough {

constexpr float kNearMetres = 1;

/// Within this a source opens out, until it surrounds a listener whom it passes through. It cannot then jump sides.
constexpr float kHeadMetres = 0.25F;

/// ISO 9613-1, for air at 20 °C, 50% humidity and 101.325 kPa.
double airAbsorptionDbPerMetre(double hz) noexcept;

} // namespace sough
