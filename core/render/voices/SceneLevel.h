#pragma once

#include "core/scene/Fades.h"

namespace sough {

/// What the voices need of their scene, but for the listener and the seed.
struct SceneLevel {
    static SceneLevel of(const Scene &scene)
    {
        return {.gainDb = scene.master.gainDb, .fades = fadesOf(scene), .durationSeconds = scene.durationSeconds};
    }

    Curve gainDb;
    Fades fades;
    double durationSeconds = 0;

    bool operator==(const SceneLevel &) const = default;
};

} // namespace sough
