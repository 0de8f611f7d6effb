#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"

namespace sough {

/// Peels off the pulse trains, the chirps, the crackles, then the partials. What is left gives the bed and its colour.
SoundPtr analyseLayered(Recording &recording, const AnalysisSettings &settings, const Progress &progress);
/// The same with this many threads, not one for each core. Their number changes nothing in the sound.
SoundPtr analyseLayeredOn(unsigned threads, Recording &recording, const AnalysisSettings &settings,
                          const Progress &progress);

} // namespace sough
