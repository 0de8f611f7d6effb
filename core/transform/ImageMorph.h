#pragma once

#include "core/models/Sound.h"

namespace sough {

/// The image for the layers that morphLayers() makes of the two sounds. A sound that has none counts as lying in the
/// middle, as diffuse as its stereo correlation says. Empty if neither has one.
Image morphImages(const Sound &first, const Sound &second, double amount);

} // namespace sough
