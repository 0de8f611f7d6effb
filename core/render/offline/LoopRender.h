#pragma once

#include "core/render/offline/OfflineRender.h"

namespace sough {

/// As renderOffline(), but the last frame runs on into the first: what would follow the end fades out over the start.
Fit renderLoop(const RenderJob &job, const SampleSink &sink, const Progress &progress = {});

} // namespace sough
