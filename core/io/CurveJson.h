#pragma once

#include "core/io/Json.h"
#include "core/scene/Fields.h"

namespace sough {

/// A list of [place, value] pairs.
std::vector<Curve::Point> readPoints(const JsonField &list, double least, double most);
Curve readCurve(const JsonField &value, const FieldSpec &field, const WarningSink &warnings);
OrderedJson curveJson(const Curve &curve);

} // namespace sough
