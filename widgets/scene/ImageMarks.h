#pragma once

#include "core/scene/Scene.h"

namespace sough {

/// Where on its source's arc one band or one event lies.
struct ImageMark {
    /// From -1 at the right end to 1 at the left end.
    double along = 0;
    /// From 0 at the lowest band to 1 at the highest.
    double pitch = 0;
    /// From 0 to 1: how loud it is beside the others, and how little of it is diffuse.
    double strength = 0;
    bool isEvent = false;
};

/// Whether its sound has an image, and it keeps any of that.
bool showsImage(const Source &source, double sceneSeconds);
/// Of the source's sound at that time of its own. None unless it showsImage().
std::vector<ImageMark> imageMarksOf(const Source &source, double sceneSeconds, double soundSeconds);

} // namespace sough
