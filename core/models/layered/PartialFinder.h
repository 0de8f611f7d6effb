#pragma once

#include "core/models/Partial.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Follows the narrow peaks that an 8192-tap window shows, takes them out of the samples, and adds those of the
/// excerpt's core to `partials`. One that comes from the excerpt before is continued.
void extractPartials(Excerpt &excerpt, std::vector<Partial> &partials);

} // namespace sough
