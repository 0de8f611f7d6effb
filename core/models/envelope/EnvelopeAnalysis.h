#pragma once

#include "core/models/Models.h"

namespace sough {

SoundPtr analyseEnvelope(Recording &recording, const AnalysisSettings &settings, const Progress &progress);

} // namespace sough
