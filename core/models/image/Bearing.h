#pragma once

#include "core/base/Names.h"

#include <cstdint>

namespace sough {

/// A stereo image lies along the front half of the circle. A surround or ambisonic one fills the sphere.
enum class ImageShape : std::uint8_t { Stereo, Surround };
constexpr Names<ImageShape, 2> kImageShapeNames{{"stereo", "surround"}};

/// The width at which a source shows an image as its recording lay.
constexpr double naturalWidthDeg(ImageShape shape) noexcept
{
    return shape == ImageShape::Stereo ? 180 : 360;
}

/// Where in a recording some of its power lies: x is right, y is ahead and z is up. Its length is the share that comes
/// from that direction, and the rest is diffuse. The bearing of a sum is the mean of its parts', weighted by power.
/// In stereo x is (R² - L²) / (L² + R²) and y is 2 L R / (L² + R²), so y is negative for channels out of phase.
struct Bearing {
    float x = 0;
    float y = 0;
    float z = 0;

    /// An event that has none takes a place by chance.
    bool isSet() const noexcept { return *this != Bearing(); }

    Bearing operator+(Bearing other) const noexcept { return {.x = x + other.x, .y = y + other.y, .z = z + other.z}; }
    Bearing operator*(float factor) const noexcept { return {.x = factor * x, .y = factor * y, .z = factor * z}; }
    bool operator==(const Bearing &) const = default;
};

inline Bearing between(Bearing from, Bearing to, double along) noexcept
{
    return from * static_cast<float>(1 - along) + to * static_cast<float>(along);
}

/// A bearing, laid on a source's arc.
struct ArcPlace {
    /// From -1 at the right end to 1 at the left end.
    float along = 0;
    /// At a width of 360.
    float elevationDeg = 0;
    /// Of noise, the share that is not diffuse. Of an event, the correlation between left and right.
    float focus = 1;
};

ArcPlace placeOfNoise(Bearing bearing, ImageShape shape) noexcept;
/// An event is one waveform and has no diffuse part, so in stereo its balance alone gives its place.
ArcPlace placeOfEvent(Bearing bearing, ImageShape shape) noexcept;

} // namespace sough
