#pragma once

#include "core/models/layered/trains/Flutter.h"

namespace sough {

/// Follows the strongest rate from 30 to 420 Hz at which most of the bands flutter, or one buzzes, wherever that lasts
/// longer than it can by chance. The courses are in order of time. They keep `kClearFrames` from the ends of the
/// excerpt's samples.
std::vector<RateCourse> findPulseRates(const Flutter &flutter, ThreadPool &pool);

constexpr std::size_t kClearFrames = 16384;

} // namespace sough
