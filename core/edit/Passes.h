#pragma once

#include "core/scene/Curve.h"

#include <functional>
#include <span>

// A pass is what a hand did to a number while the scene played: its values, in order of time.
namespace sough {

/// Few keys that stay within the tolerance of it. That is measured after `scale`, such as a place on a dial.
std::vector<Curve::Point> thinnedPass(std::span<const Curve::Point> pass, double tolerance,
                                      const std::function<double(double)> &scale);

/// Replaces the stretch that the pass has covered, and leaves all before it as it was. `unfinished` drops what follows
/// too, so that the number stays under the hand. The curve runs over time, and the pass is not empty.
Curve withPass(const Curve &curve, std::span<const Curve::Point> pass, bool unfinished);

} // namespace sough
