#pragma once

#include "core/dsp/ErbBands.h"

namespace sough {

/// Takes from each band what this much air absorbs.
void absorb(BandValues &powers, double metres) noexcept;

} // namespace sough
