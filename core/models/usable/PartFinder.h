#pragma once

#include "core/models/usable/Exclusion.h"
#include "core/models/usable/LevelContour.h"

namespace sough {

/// What is left of a recording after `search`. One that is a single shape, such as a whoosh, is kept whole.
/// With `sparesFades`, no more than the digital silence goes.
UsableParts findUsableParts(const LevelContour &contour, Exclusion::Search search, bool sparesFades = false);

} // namespace sough
