#pragma once

#include "core/models/Sound.h"

namespace sough {

/// Model::withUsable for rolling sounds.
SoundPtr rollingWithUsable(const Sound &sound, UsableParts parts);

} // namespace sough
