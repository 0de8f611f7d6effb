#pragma once

#include "core/io/Json.h"
#include "core/scene/Scene.h"

// A scene's "master", "markers", "range", "frame_rate" and "timecode".
namespace sough {

void readTimeline(const JsonField &root, Scene &scene, const WarningSink &warnings);
void addTimeline(const Scene &scene, OrderedJson &json);

} // namespace sough
