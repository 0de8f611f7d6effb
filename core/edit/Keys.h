#pragma once

#include "core/scene/Curve.h"

#include <functional>

// A key is a point of a curve.
namespace sough {

bool hasKeyAt(const Curve &curve, double place);
/// Adds a key, or replaces the one that is there.
Curve withKey(const Curve &curve, double place, double value);
/// Without its last key a curve is that key's value.
Curve withoutKey(const Curve &curve, double place);
/// A plain number stays one, and any other curve gets a key.
Curve withValueAt(const Curve &curve, double place, double value);
Curve mapped(const Curve &curve, const std::function<double(double)> &change);

} // namespace sough
