#pragma once

#include "core/io/Json.h"
#include "core/scene/Scene.h"

// A source's "controls", "every" and "vary".
namespace sough {

/// Reads those that `item` has. The source has its sound already.
void readVariation(const JsonField &item, Source &source, const WarningSink &warnings);
void addVariation(const Source &source, OrderedJson &json);

} // namespace sough
