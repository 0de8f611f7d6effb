#pragma once

#include "core/transform/Transform.h"

namespace sough {

/// What transformed() does when either sound is a rolling one. Contacts move whole, and keep their energy.
/// Throws Error unless both are.
SoundPtr transformedRolling(const Sound &sound, const Transformation &transformation);

} // namespace sough
