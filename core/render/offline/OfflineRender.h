#pragma once

#include "core/base/Progress.h"
#include "core/models/texture/Take.h"
#include "core/render/RenderSetup.h"
#include "core/scene/Scene.h"

#include <optional>

namespace sough {

/// A stretch of a scene to render as fast as the machine allows.
struct RenderJob {
    RenderSetupPtr setup;
    ScenePtr scene;
    std::int64_t firstFrame = 0;
    std::int64_t frameCount = 0;
    /// One source alone, as a stem.
    std::optional<std::uint32_t> onlyId;
    /// 0 is one for each core. The samples do not depend on it.
    unsigned threads = 0;
};

/// Receives interleaved frames in order, on the calling thread, and may change them.
using SampleSink = std::function<void(std::span<float>)>;

/// Threads take slices of time in turn, so memory does not grow with the length.
/// It first makes, or waits for, the takes of any statistical textures, and returns how near they are.
Fit renderOffline(const RenderJob &job, const SampleSink &sink, const Progress &progress = {});

/// All of it at once, interleaved.
std::vector<float> renderToMemory(const RenderJob &job, const Progress &progress = {});

} // namespace sough
