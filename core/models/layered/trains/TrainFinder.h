#pragma once

#include "core/dsp/ThreadPool.h"
#include "core/models/Partial.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Finds where the sound flutters at one rate, and takes that out of the samples as two trains: one of what repeats
/// from pulse to pulse, and one of noise that only swings with them. Returns their parts within the excerpt's core.
std::vector<Partial> extractTrains(Excerpt &excerpt, ThreadPool &pool);

} // namespace sough
