#pragma once

#include "core/models/texture/auditory/Imposition.h"

namespace sough {

/// Noise to start the search from, with the target's spectrum. It has the target's outline if there is one. If not, it
/// has random modulation like the target's, shared between the bands as far as its correlations say: from plain noise,
/// each band would grow its events at moments of its own.
ComplexBuffer shapedNoise(const AuditoryTarget &target, AuditoryModel &model, RandomKey key);

} // namespace sough
