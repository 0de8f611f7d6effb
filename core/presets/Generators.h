#pragma once

#include "core/presets/Presets.h"

// The presets that are painted once.
namespace sough {

SoundPtr makeWaves(const ControlValues &values);

SoundPtr makeRain(const ControlValues &values);

SoundPtr makeStream(const ControlValues &values);

SoundPtr makeCrickets(const ControlValues &values);

SoundPtr makeApplause(const ControlValues &values);

} // namespace sough
