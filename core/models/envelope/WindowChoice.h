#pragma once

#include "core/base/Progress.h"
#include "core/models/Recording.h"

namespace sough {

/// The longest window, from 1024 to 8192 frames, over which the recording holds still.
/// Synthesis adds fresh fluctuation to whatever the analysis measured, so a steady sound needs a long window to
/// average its own away, while a whoosh needs a short one to keep its shape.
std::size_t chooseWindowFrames(Recording &recording, const Progress &progress);

} // namespace sough
