#pragma once

#include "core/transform/Transform.h"

namespace sough {

/// What transformed() does when either sound is a statistical texture: it changes the statistics.
/// Throws Error unless both are of one model, or if the model has no meaning for a change.
SoundPtr transformedTexture(const Sound &sound, const Transformation &transformation);

/// Empty unless one of the two is a statistical texture and the other is not of its model.
std::string morphProblem(const Sound &sound, const Sound &other);

} // namespace sough
