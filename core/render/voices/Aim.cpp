#include "core/render/voices/Aim.h"

namespace sough {

Aim aimOfEvent(const Placements &placements, std::size_t index, double fraction, Bearing bearing, const Image &image,
               double keptShare) noexcept
{
    if (keptShare <= 0 || image.empty() || !bearing.isSet()) {
        return {.direction = placements.within(index, fraction), .correlation = placements.correlation[index]};
    }
    const float kept = static_cast<float>(keptShare);
    const ArcPlace place = placeOfEvent(bearing, image.shape());
    const float along = std::lerp(static_cast<float>(2 * fraction - 1), place.along, kept);
    return {.direction = placements.onArc(index, along, kept * place.elevationDeg),
            .correlation = placements.correlation[index],
            .twistRadians = kept * std::acos(std::lerp(1.0F, place.focus, placements.openness(index)))};
}

} // namespace sough
