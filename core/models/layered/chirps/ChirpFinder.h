#pragma once

#include "core/dsp/ThreadPool.h"
#include "core/models/Chirp.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Matching pursuit: takes gliding tones out of the samples, strongest first, for as long as there are more of them
/// than noise has by chance. Returns those of the excerpt's core.
std::vector<Chirp> extractChirps(Excerpt &excerpt, ThreadPool &pool);

} // namespace sough
