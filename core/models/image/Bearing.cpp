#include "core/models/image/Bearing.h"

#include "core/dsp/Units.h"

namespace sough {
namespace {

constexpr float kHalfTurn = std::numbers::pi_v<float>;

} // namespace

ArcPlace placeOfNoise(Bearing bearing, ImageShape shape) noexcept
{
    const bool isStereo = shape == ImageShape::Stereo;
    const float ahead = isStereo && bearing.y <= 0 ? 0 : bearing.y;
    const float up = isStereo ? 0 : bearing.z;
    const float level = std::sqrt(bearing.x * bearing.x + ahead * ahead);
    return {.along = std::atan2(-bearing.x, ahead) / (isStereo ? kHalfTurn / 2 : kHalfTurn),
            .elevationDeg = up == 0 ? 0 : std::atan2(up, level) * (180 / kHalfTurn),
            .focus = std::min(std::sqrt(level * level + up * up), 1.0F)};
}

ArcPlace placeOfEvent(Bearing bearing, ImageShape shape) noexcept
{
    if (shape == ImageShape::Surround) {
        ArcPlace place = placeOfNoise(bearing, shape);
        place.focus = 1;
        return place;
    }
    const float left = std::clamp(-bearing.x, -1.0F, 1.0F);
    const float mostAhead = std::sqrt(1 - left * left);
    return {.along = std::asin(left) / (kHalfTurn / 2),
            .focus = mostAhead > 0.01F ? std::clamp(bearing.y / mostAhead, -1.0F, 1.0F) : 1};
}

} // namespace sough
