#pragma once

#include "core/base/Progress.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"

#include <array>

namespace sough {

/// Ours, then the paper's own.
constexpr std::array<std::string_view, 2> kRollingVariants{"refined", "published"};

/// Throws Error if the recording has no contacts, or is too long.
SoundPtr analyseRolling(Recording &recording, const AnalysisSettings &settings, const Progress &progress);

} // namespace sough
