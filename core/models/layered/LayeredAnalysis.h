#pragma once

#include "core/models/Models.h"

namespace sough {

/// Peels off the crackles, then the partials. What is left gives the bed and its colour.
SoundPtr analyseLayered(Recording &recording, const AnalysisSettings &settings, const Progress &progress);

} // namespace sough
