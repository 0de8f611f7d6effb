#include "core/scene/Distance.h"

#include <cmath>

namespace sough {

double airAbsorptionDbPerMetre(double hz) noexcept
{
    // These are the standard's reference temperature and pressure, so its ratios of both are 1.
    constexpr double kKelvin = 293.15;
    constexpr double kHumidityPercent = 50;
    const double vapourPercent = kHumidityPercent * std::pow(10, 4.6151 - 6.8346 * std::pow(273.16 / kKelvin, 1.261));
    const double oxygenHz = 24 + 4.04e4 * vapourPercent * (0.02 + vapourPercent) / (0.391 + vapourPercent);
    const double nitrogenHz = 9 + 280 * vapourPercent;
    const double oxygen = 0.01275 * std::exp(-2239.1 / kKelvin) / (oxygenHz + hz * hz / oxygenHz);
    const double nitrogen = 0.1068 * std::exp(-3352 / kKelvin) / (nitrogenHz + hz * hz / nitrogenHz);
    return 8.686 * hz * hz * (1.84e-11 + oxygen + nitrogen);
}

} // namespace sough
