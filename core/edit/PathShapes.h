#pragma once

#include "core/edit/Paths.h"

// Each of these takes the place of the source's path, and keeps its height.
namespace sough {

/// From when a source enters until it ends or, if it runs on, until the scene does. Never empty.
TimeRange soundingTimes(const Scene &scene, const Source &source);
/// How far it is from the listener at that time, as seen from above.
double rangeMetres(const Source &source, const Listener &listener, double seconds);

struct Orbit {
    TimeRange times = {};
    /// Above 0 is to the left.
    double turns = 1;
    double radiusMetres = 2;
};

/// Round the listener, wherever that goes, from the side on which the source stands.
void setOrbit(Source &source, const Listener &listener, const Orbit &orbit);

struct PassBy {
    TimeRange times = {};
    /// Above 0 is from left to right, for a listener who faces it.
    double lengthMetres = 40;
    double nearestMetres = 2;
};

/// A straight line at an even speed. It is nearest halfway, on the side on which the source stands.
void setPassBy(Source &source, const Listener &listener, const PassBy &passBy);

/// Along the stroke at an even speed, whatever times its points have. The stroke is not empty.
void setStroke(Source &source, std::span<const PathPoint> stroke, const TimeRange &times);
double strokeMetres(std::span<const PathPoint> stroke);

} // namespace sough
