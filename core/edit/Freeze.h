#pragma once

#include "core/scene/Scene.h"

namespace sough {

/// What a live preset makes during a stretch of the scene.
struct Frozen {
    /// A layered sound, before the source's pitch, equaliser, stretch and morph, and forwards.
    SoundPtr sound;
    /// The times of the scene at which the source plays its two ends.
    double fromSeconds = 0;
    double untilSeconds = 0;
};

/// `source` is one of the scene's, with a live sound. A one-shot gives all of the shot that is playing at
/// `fromSeconds`, or else the last before it. With `loops`, the end of any other fades into its start.
/// Throws Error if the sound would be too long.
Frozen freeze(const Scene &scene, const Source &source, double fromSeconds, double seconds, bool loops);

} // namespace sough
