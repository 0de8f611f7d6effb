#pragma once

#include "core/scene/generator/Row.h"

namespace sough {

/// Turns a row down, smoothly, as it nears the power at which the peaks of its noise could clip. For generators whose
/// level is by chance. 10 dB under that power it loses 0.02 dB.
void holdUnderCeiling(Row &row) noexcept;

} // namespace sough
