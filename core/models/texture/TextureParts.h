#pragma once

#include "core/models/Recipe.h"
#include "core/models/Sound.h"

namespace sough {

/// Model::withUsable for any statistical texture.
SoundPtr textureWithUsable(const Sound &sound, UsableParts parts);
/// Model::fromSpliced for the steady ones.
SoundPtr textureFromSpliced(const Sound &sound, const UsableParts &parts, const AnalysisSettings &settings);
SoundPtr stftFromSpliced(const Sound &sound, const UsableParts &parts, const AnalysisSettings &settings);

} // namespace sough
