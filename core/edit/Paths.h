#pragma once

#include "core/scene/Scene.h"

#include <span>

// Places as the plan of a scene shows them, from above. No edit here changes a height or an elevation.
namespace sough {

struct PathPoint {
    double seconds = 0;
    double x = 0;
    double y = 0;
};

double azimuthOf(double x, double y) noexcept;

/// Where the source is at each time that its place has a key. Empty if it stands still.
std::vector<PathPoint> pathKeys(const Source &source);
/// The same, with enough points between the keys to follow the arcs of a polar source.
std::vector<PathPoint> pathLine(const Source &source);

/// Moves the source, and all of its path with it, so that it passes through the point.
void moveThrough(Source &source, PathPoint point);
void setPathKey(Source &source, PathPoint point);
void removePathKey(Source &source, double seconds);
/// Leaves the source where it is at that time.
void clearPath(Source &source, double seconds);
/// Changes how the place is given, and keeps the place and the path to within 0.2% of their distance.
void setPolar(Source &source, bool polar);
/// Takes the place of its path, at the height that it has at the first point. The points are in order of time.
void setPath(Source &source, std::span<const PathPoint> path);
std::vector<PathPoint> shiftedPath(std::vector<PathPoint> path, double rightMetres, double aheadMetres);

/// Replaces the stretch of the path that a drag, in order of time, has covered. `unfinished` drops what follows too,
/// so that the source stays under the pointer.
void recordPath(Source &source, std::span<const PathPoint> drag, bool unfinished);

/// Drops points while the path stays within the tolerance of where it was at each time.
std::vector<PathPoint> simplified(std::span<const PathPoint> path, double toleranceMetres);

} // namespace sough
