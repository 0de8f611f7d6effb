#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sough {

constexpr double kPi = std::numbers::pi;
constexpr double kRadiansPerDegree = kPi / 180;

/// Analysis runs at this rate, and window lengths count frames at it.
constexpr int kReferenceRateHz = 48000;

/// A band at this level or below is silent.
constexpr double kSilenceDb = -150;

inline double powerFromDb(double levelDb) noexcept
{
    return std::exp(levelDb * (std::numbers::ln10 / 10));
}

inline double amplitudeFromDb(double levelDb) noexcept
{
    return powerFromDb(levelDb / 2);
}

/// Never below kSilenceDb.
inline double dbFromPower(double power) noexcept
{
    return power > 1e-15 ? 10 * std::log10(power) : kSilenceDb;
}

/// Rises from 0 to 1 along half a cosine as `position` goes from 0 to 1, and is level outside.
inline double raisedCosine(double position) noexcept
{
    return 0.5 - 0.5 * std::cos(kPi * std::clamp(position, 0.0, 1.0));
}

} // namespace sough
