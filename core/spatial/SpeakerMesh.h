#pragma once

#include "core/spatial/Layout.h"

#include <array>

namespace sough {

/// Triangles of speakers that enclose the listener: the convex hull of the layout.
/// Imaginary speakers close the gaps, such as above and below a ring, and stand in the middle of every face with more
/// than three corners, since cutting it along a diagonal would make panning lopsided.
struct SpeakerMesh {
    struct Triangle {
        /// Indices into `points`.
        std::array<std::size_t, 3> corners;
        /// Times a direction, each row gives a corner's gain.
        std::array<std::array<float, 3>, 3> inverse;
    };

    /// At least two speakers, none of them the LFE.
    explicit SpeakerMesh(std::span<const Speaker> speakers);

    /// For each point, the real speakers that play it: itself, or an imaginary one's neighbours.
    std::vector<std::vector<std::size_t>> points;
    std::vector<Triangle> triangles;
};

} // namespace sough
