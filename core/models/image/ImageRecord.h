#pragma once

#include "core/models/Layers.h"
#include "core/models/SoundRecord.h"

// The image of a sound's bed, and the bearings of its events.
namespace sough {

void storeImage(const Layers &layers, SoundRecord &record);
bool holdsImage(const SoundRecord &record);
/// `layers` are the rest of the same record. Throws Error if they do not fit together.
Layers withStoredImage(Layers layers, const SoundRecord &record);

} // namespace sough
