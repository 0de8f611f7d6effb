#pragma once

#include "core/models/texture/TextureSound.h"

namespace sough {

/// The tables of a `multires` sound `steps` long, on another time line and in other bands.
Tables changedTimeline(const Tables &timeline, std::size_t steps, const TextureChange &change);

} // namespace sough
