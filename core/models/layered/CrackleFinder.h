#pragma once

#include "core/dsp/ThreadPool.h"
#include "core/models/layered/CrackleShape.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Finds the moments at which a window of 128 taps, or one of 512 for the lows, sees more than the noise round them
/// could give by chance, and takes that excess out of the samples. Returns those of the excerpt's core.
std::vector<Crackle> extractCrackles(Excerpt &excerpt, CrackleShaper &shaper, ThreadPool &pool);

} // namespace sough
