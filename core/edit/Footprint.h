#pragma once

#include "core/scene/Scene.h"

namespace sough {

/// About how much memory would be freed with `scene` while `kept` lives on: all that the two do not share.
std::size_t bytesOnlyIn(const Scene &scene, const Scene &kept);

} // namespace sough
