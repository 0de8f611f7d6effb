#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"

namespace sough {

/// Peels off the crackles, then the partials. What is left gives the bed and its colour.
SoundPtr analyseLayered(Recording &recording, const AnalysisSettings &settings, const Progress &progress);

} // namespace sough
