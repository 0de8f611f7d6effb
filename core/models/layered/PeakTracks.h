#pragma once

#include "core/models/layered/PeakPicker.h"

namespace sough {

/// The peaks of one partial, in order of frame. A frame may be missing here and there.
using PeakTrack = std::vector<Peak>;

/// Links each frame's peaks to the nearest of the frame before. Keeps the tracks that last longer than a ringing drop
/// or a chance bump can, and of those the strongest `mostAtOnce` at any time.
std::vector<PeakTrack> trackPeaks(const std::vector<std::vector<Peak>> &frames, std::size_t mostAtOnce);

} // namespace sough
