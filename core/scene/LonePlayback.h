#pragma once

#include "core/scene/Scene.h"

namespace sough {

/// What is asked of a sound that is played or exported alone.
struct LoneRequest {
    double startSeconds = 0;
    /// 0 goes to its end.
    double durationSeconds = 0;
    /// The file is to join onto itself.
    bool loops = false;
};

/// For a loneScene(). Asked for nothing, all of the sound is heard once. Asked only to loop, the scene is one lap of
/// its usable parts. Otherwise it extends.
void fitLonePlayback(Scene &scene, const LoneRequest &request);

} // namespace sough
