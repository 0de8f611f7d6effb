#pragma once

#include "core/scene/Scene.h"

#include <functional>

#include <set>

// Edits name sources by id, and pass over those that have gone.
namespace sough {

using SourceId = std::uint32_t;
using Selection = std::set<SourceId>;
using SceneChange = std::function<void(Scene &)>;

const Source *findSource(const Scene &scene, SourceId id) noexcept;
/// The change that does `change` to each of the sources.
SceneChange forSources(Selection ids, std::function<void(Source &)> change);

/// Adds the source with a name that no other has: "Rain", then "Rain 2".
SourceId addSource(Scene &scene, Source source);
/// Each copy lies a little to the side of its original. Returns the copies.
Selection duplicateSources(Scene &scene, const Selection &ids);

struct Scatter {
    int copies = 12;
    /// The area is an ellipse.
    Position centre = {};
    double widthMetres = 10;
    double depthMetres = 10;
    /// Each copy's gain is off by up to this much, either way.
    double gainSpreadDb = 3;
    /// Lowers them all so that their gains add up to the one that the source had.
    bool keepLevel = true;
    std::uint64_t seed = 1;
};

/// Spreads copies evenly, but in no pattern, each from its own place in the sound. Returns the copies.
Selection scatterSource(Scene &scene, SourceId id, const Scatter &scatter);

/// A second of noise from each speaker in turn, or from four sides where the layout has no speakers.
Scene speakerTest(const Layout &layout);

} // namespace sough
