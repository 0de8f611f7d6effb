#include "core/edit/PathShapes.h"

#include <numeric>

namespace sough {
namespace {

double bearingFrom(const Listener &listener, const Source &source, double seconds)
{
    const Position place = source.positionAt(seconds);
    const Position ear = listener.positionAt(seconds);
    return azimuthOf(place.x - ear.x, place.y - ear.y);
}

PathPoint pointRound(const Listener &listener, double seconds, double bearingDeg, double metres)
{
    const Position ear = listener.positionAt(seconds);
    return {.seconds = seconds,
            .x = ear.x - metres * std::sin(bearingDeg * kRadiansPerDegree),
            .y = ear.y + metres * std::cos(bearingDeg * kRadiansPerDegree)};
}

} // namespace

TimeRange soundingTimes(const Scene &scene, const Source &source)
{
    constexpr double kFallbackSeconds = 10;
    const double fromSeconds = std::max(source.startSeconds, 0.0);
    double untilSeconds =
        source.runsOn() && !source.stops() ? scene.lengthSeconds() : source.endSeconds(&scene.listener);
    if (scene.durationSeconds > 0) {
        untilSeconds = std::min(untilSeconds, scene.durationSeconds);
    }
    return {.fromSeconds = fromSeconds,
            .untilSeconds = untilSeconds > fromSeconds ? untilSeconds : fromSeconds + kFallbackSeconds};
}

double rangeMetres(const Source &source, const Listener &listener, double seconds)
{
    const Position place = source.positionAt(seconds);
    const Position ear = listener.positionAt(seconds);
    return std::hypot(place.x - ear.x, place.y - ear.y);
}

void setOrbit(Source &source, const Listener &listener, const Orbit &orbit)
{
    // A chord of 5 degrees is within 0.1% of its arc.
    constexpr double kStepsPerTurn = 72;
    const auto [fromSeconds, untilSeconds] = orbit.times;
    const double fromDeg = bearingFrom(listener, source, fromSeconds);
    const double untilDeg = fromDeg + 360 * orbit.turns;
    if (listener.xMetres.is(0) && listener.yMetres.is(0)) {
        // Round the origin it is two keys of one curve.
        const double upMetres = source.positionAt(fromSeconds).z;
        clearPath(source, fromSeconds);
        setPolar(source, true);
        source.azimuthDeg = Curve({{.at = fromSeconds, .value = fromDeg}, {.at = untilSeconds, .value = untilDeg}});
        source.elevationDeg = std::atan2(upMetres, orbit.radiusMetres) / kRadiansPerDegree;
        source.distanceMetres = std::min(std::hypot(orbit.radiusMetres, upMetres), kFarthestMetres);
        return;
    }
    const int steps = std::max(static_cast<int>(std::ceil(std::abs(orbit.turns) * kStepsPerTurn)), 1);
    std::vector<PathPoint> path;
    for (int step = 0; step <= steps; ++step) {
        const double along = static_cast<double>(step) / steps;
        path.push_back(pointRound(listener, std::lerp(fromSeconds, untilSeconds, along),
                                  std::lerp(fromDeg, untilDeg, along), orbit.radiusMetres));
    }
    setPath(source, path);
}

void setPassBy(Source &source, const Listener &listener, const PassBy &passBy)
{
    const auto [fromSeconds, untilSeconds] = passBy.times;
    const double middleSeconds = std::midpoint(fromSeconds, untilSeconds);
    const double bearingDeg = bearingFrom(listener, source, middleSeconds);
    const PathPoint nearest = pointRound(listener, middleSeconds, bearingDeg, passBy.nearestMetres);
    const double rightMetres = passBy.lengthMetres / 2 * std::cos(bearingDeg * kRadiansPerDegree);
    const double aheadMetres = passBy.lengthMetres / 2 * std::sin(bearingDeg * kRadiansPerDegree);
    setPath(source,
            std::array{PathPoint{.seconds = fromSeconds, .x = nearest.x - rightMetres, .y = nearest.y - aheadMetres},
                       PathPoint{.seconds = untilSeconds, .x = nearest.x + rightMetres, .y = nearest.y + aheadMetres}});
}

double strokeMetres(std::span<const PathPoint> stroke)
{
    double metres = 0;
    for (std::size_t index = 1; index < stroke.size(); ++index) {
        metres += std::hypot(stroke[index].x - stroke[index - 1].x, stroke[index].y - stroke[index - 1].y);
    }
    return metres;
}

void setStroke(Source &source, std::span<const PathPoint> stroke, const TimeRange &times)
{
    const double wholeMetres = std::max(strokeMetres(stroke), 1e-9);
    std::vector<PathPoint> path(stroke.begin(), stroke.end());
    double metres = 0;
    for (std::size_t index = 0; index < path.size(); ++index) {
        metres += index > 0 ? strokeMetres(stroke.subspan(index - 1, 2)) : 0;
        path[index].seconds = std::lerp(times.fromSeconds, times.untilSeconds, metres / wholeMetres);
    }
    setPath(source, path);
}

} // namespace sough
