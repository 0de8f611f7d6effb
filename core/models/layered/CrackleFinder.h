#pragma once

#include "core/models/layered/CrackleShape.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Finds the moments at which a 128-tap window sees more than the noise round them could give by chance, and takes
/// that excess out of the samples. Returns those of the excerpt's core.
std::vector<Crackle> extractCrackles(Excerpt &excerpt, CrackleShaper &shaper);

} // namespace sough
