#pragma once

#include <span>
#include <vector>

namespace sough {

/// What could come after `samples`, with no click at the join: the error of a linear predictor is mirrored about the
/// end, and drives that predictor on. A mirror image of the samples themselves would have a corner or a step there.
/// At most `count` samples, and a few less than were given.
std::vector<float> continuation(std::span<const float> samples, std::size_t count);

} // namespace sough
