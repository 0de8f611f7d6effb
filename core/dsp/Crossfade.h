#pragma once

#include <span>

namespace sough {

/// Fades from `tail` to `head`, into `head`, with no dip in noise or in any tone. Both are interleaved.
/// With `keepsLevel`, the head makes up at once for what the tail lacks of its power.
void crossfade(std::span<const float> tail, std::span<float> head, std::size_t channelCount, bool keepsLevel);

} // namespace sough
