#pragma once

#include "core/transform/Transform.h"

namespace sough {

/// What transformed() does when either sound is a rolling one. Contacts move whole, and keep their energy.
/// Null if neither is. Throws Error if only one is.
SoundPtr transformedRolling(const Sound &sound, const Transformation &transformation);

} // namespace sough
