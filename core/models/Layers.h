#pragma once

#include "core/models/Envelope.h"

namespace sough {

/// What the renderer mixes, whichever model made it.
struct Layers {
    /// Broad noise. Its duration is the sound's.
    Envelope bed;
};

} // namespace sough
