#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"

namespace sough {

SoundPtr analyseEnvelope(Recording &recording, const AnalysisSettings &settings, const Progress &progress);

} // namespace sough
