#pragma once

#include "core/dsp/Units.h"

namespace sough {

/// A unit vector from the listener: x is right, y is ahead, z is up.
struct Direction {
    float x = 0;
    float y = 1;
    float z = 0;

    /// Azimuth 0 is ahead and +90 is left.
    static Direction fromAngles(double azimuthDeg, double elevationDeg) noexcept
    {
        const double level = std::cos(elevationDeg * kRadiansPerDegree);
        return {.x = static_cast<float>(-level * std::sin(azimuthDeg * kRadiansPerDegree)),
                .y = static_cast<float>(level * std::cos(azimuthDeg * kRadiansPerDegree)),
                .z = static_cast<float>(std::sin(elevationDeg * kRadiansPerDegree))};
    }

    float azimuthDeg() const noexcept { return std::atan2(-x, y) / static_cast<float>(kRadiansPerDegree); }
    float elevationDeg() const noexcept
    {
        return std::asin(std::clamp(z, -1.0F, 1.0F)) / static_cast<float>(kRadiansPerDegree);
    }
    float dot(Direction other) const noexcept { return x * other.x + y * other.y + z * other.z; }
};

} // namespace sough
