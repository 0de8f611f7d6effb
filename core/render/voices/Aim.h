#pragma once

#include "core/models/image/Image.h"
#include "core/render/voices/Placements.h"

namespace sough {

/// How one event reaches the channels.
struct Aim {
    Direction direction;
    /// Below 1, their phases differ by chance.
    float correlation = 1;
    /// And by this much for certain, which leaves left and right correlated by its cosine.
    float twistRadians = 0;

    /// In the named layouts the odd channels are mostly those on the right.
    float twistOf(std::size_t channel) const noexcept { return channel % 2 == 1 ? twistRadians : 0; }
};

/// The place of an event on the arc of voice `index`. Without an image it lies at `fraction` of the arc, from 0 to 1,
/// and as `keptShare` grows to 1 it goes from there to its own bearing.
Aim aimOfEvent(const Placements &placements, std::size_t index, double fraction, Bearing bearing, const Image &image,
               double keptShare) noexcept;

} // namespace sough
