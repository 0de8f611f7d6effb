#pragma once

#include "core/transform/Transform.h"

namespace sough {

/// What transformed() does to a statistical texture: it changes the statistics. Null for any other sound.
/// Throws Error if the model has no meaning for a change.
SoundPtr transformedTexture(const Sound &sound, const Transformation &transformation);

/// `classesOff` names classes of statistics, with commas between, or is "none". Throws Error for any other sound.
SoundPtr withTextureControls(const Sound &sound, std::optional<double> density,
                             const std::optional<std::string> &classesOff);

} // namespace sough
