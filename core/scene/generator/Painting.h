#pragma once

#include "core/scene/generator/Performance.h"

namespace sough {

/// What a performance makes from one time played, as layers. With `loops`, the end of its bed and of its tones fades
/// into what comes before their start.
Layers paint(Performance &performance, const Stage &stage, double fromSeconds, double seconds, bool loops);

/// The colour that a function gives, if there is one.
std::optional<FineValues> colourFrom(double (*colourDb)(double hz));

} // namespace sough
