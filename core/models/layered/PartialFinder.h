#pragma once

#include "core/dsp/ThreadPool.h"
#include "core/models/Partial.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Follows the narrow peaks that an 8192-tap window shows, and takes them out of the samples. Returns their parts
/// within the excerpt's core.
std::vector<Partial> extractPartials(Excerpt &excerpt, ThreadPool &pool);

/// Adds an excerpt's partials or trains to those of the excerpts before. One that comes over the seam is continued.
void appendPartials(std::vector<Partial> found, const Excerpt &excerpt, std::vector<Partial> &partials);

} // namespace sough
