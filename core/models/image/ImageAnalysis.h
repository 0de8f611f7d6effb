#pragma once

#include "core/base/Progress.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"

namespace sough {

/// `sound`, which was analysed from `recording`, with where its bands and its events lay in that. It comes back as it
/// is if it is not heard through its layers, if the channels have no places, or if all lies in the middle.
SoundPtr withImageOf(const Recording &recording, SoundPtr sound, const Progress &progress);

} // namespace sough
