#include "core/edit/Paths.h"

#include "core/edit/Keys.h"

#include <set>

namespace sough {
namespace {

std::array<Curve Source::*, 3> placeCurves(const Source &source)
{
    return source.polar ? std::array{&Source::azimuthDeg, &Source::elevationDeg, &Source::distanceMetres}
                        : std::array{&Source::xMetres, &Source::yMetres, &Source::zMetres};
}

PathPoint pointAt(const Source &source, double seconds)
{
    const Position position = source.positionAt(seconds);
    return {.seconds = seconds, .x = position.x, .y = position.y};
}

double inReach(double metres)
{
    return std::clamp(metres, -kFarthestMetres, kFarthestMetres);
}

/// The azimuth of a point, in the turn that is nearest to `nearDeg`.
double azimuthNear(double nearDeg, PathPoint point)
{
    return nearDeg + std::remainder(azimuthOf(point.x, point.y) - nearDeg, 360);
}

/// The distance at which a source of its elevation lies over the point. Near the zenith any distance would do.
double distanceOver(const Source &source, PathPoint point)
{
    const double level = std::abs(std::cos(source.elevationDeg.valueAt(point.seconds) * kRadiansPerDegree));
    return inReach(std::hypot(point.x, point.y) / std::max(level, 0.1));
}

} // namespace

double azimuthOf(double x, double y) noexcept
{
    return std::atan2(-x, y) / kRadiansPerDegree;
}

std::vector<PathPoint> pathKeys(const Source &source)
{
    std::set<double> times;
    for (Curve Source::*const curve : placeCurves(source)) {
        for (const Curve::Point &point : (source.*curve).points()) {
            times.insert(point.at);
        }
    }
    std::vector<PathPoint> keys;
    keys.reserve(times.size());
    for (const double seconds : times) {
        keys.push_back(pointAt(source, seconds));
    }
    return keys;
}

std::vector<PathPoint> pathLine(const Source &source)
{
    std::vector<PathPoint> line;
    for (const PathPoint &key : pathKeys(source)) {
        if (source.polar && !line.empty()) {
            const double from = line.back().seconds;
            const auto swing = [&](const Curve &deg) { return std::abs(deg.valueAt(key.seconds) - deg.valueAt(from)); };
            const int steps =
                static_cast<int>(std::min((swing(source.azimuthDeg) + swing(source.elevationDeg)) / 5, 2000.0));
            for (int step = 1; step < steps; ++step) {
                line.push_back(pointAt(source, std::lerp(from, key.seconds, static_cast<double>(step) / steps)));
            }
        }
        line.push_back(key);
    }
    return line;
}

void moveThrough(Source &source, PathPoint point)
{
    const auto shift = [&](Curve &curve, double value, double least, double most) {
        const double change = value - curve.valueAt(point.seconds);
        curve = mapped(curve, [&](double before) { return std::clamp(before + change, least, most); });
    };
    if (source.polar) {
        const double nearDeg = source.azimuthDeg.isConstant() ? 0 : source.azimuthDeg.valueAt(point.seconds);
        shift(source.azimuthDeg, azimuthNear(nearDeg, point), -kMostTurnsDeg, kMostTurnsDeg);
        shift(source.distanceMetres, distanceOver(source, point), 0, kFarthestMetres);
    } else {
        shift(source.xMetres, point.x, -kFarthestMetres, kFarthestMetres);
        shift(source.yMetres, point.y, -kFarthestMetres, kFarthestMetres);
    }
}

void setPathKey(Source &source, PathPoint point)
{
    // Both curves need every key, or moving one point would move its neighbours.
    const std::vector<PathPoint> keys = pathKeys(source);
    const auto set = [&](Curve &curve, double value) {
        std::vector<Curve::Point> points;
        points.reserve(keys.size());
        for (const PathPoint &key : keys) {
            points.push_back({.at = key.seconds, .value = curve.valueAt(key.seconds)});
        }
        curve = withKey(Curve(std::move(points)), point.seconds, value);
    };
    if (source.polar) {
        set(source.azimuthDeg, azimuthNear(source.azimuthDeg.valueAt(point.seconds), point));
        set(source.distanceMetres, distanceOver(source, point));
    } else {
        set(source.xMetres, inReach(point.x));
        set(source.yMetres, inReach(point.y));
    }
}

void removePathKey(Source &source, double seconds)
{
    for (Curve Source::*const curve : placeCurves(source)) {
        source.*curve = withoutKey(source.*curve, seconds);
    }
}

void clearPath(Source &source, double seconds)
{
    for (Curve Source::*const curve : placeCurves(source)) {
        source.*curve = (source.*curve).valueAt(seconds);
    }
}

void setPolar(Source &source, bool polar)
{
    if (polar == source.polar) {
        return;
    }
    std::vector<PathPoint> line = pathLine(source);
    line.resize(std::max<std::size_t>(line.size(), 1));
    std::array<std::vector<Curve::Point>, 3> points;
    double azimuthDeg = 0;
    for (const PathPoint &point : line) {
        const double z = source.positionAt(point.seconds).z;
        const double level = std::hypot(point.x, point.y);
        azimuthDeg = azimuthNear(azimuthDeg, point);
        const std::array values =
            polar ? std::array{azimuthDeg, std::atan2(z, level) / kRadiansPerDegree, inReach(std::hypot(level, z))}
                  : std::array{point.x, point.y, z};
        for (std::size_t axis = 0; axis < values.size(); ++axis) {
            points[axis].push_back({.at = point.seconds, .value = values[axis]});
        }
    }
    for (Curve Source::*const curve : placeCurves(source)) {
        source.*curve = Source().*curve;
    }
    source.polar = polar;
    for (std::size_t axis = 0; axis < points.size(); ++axis) {
        const auto [least, most] = std::ranges::minmax(points[axis], {}, &Curve::Point::value);
        source.*placeCurves(source)[axis] = most.value - least.value < 1e-9 ? Curve(least.value) : Curve(points[axis]);
    }
}

void recordPath(Source &source, std::span<const PathPoint> drag, bool unfinished)
{
    setPolar(source, false);
    const auto record = [&](Curve &curve, double PathPoint::*metres) {
        std::vector<Curve::Point> points = curve.points();
        std::erase_if(points, [&](const Curve::Point &point) {
            return point.at >= drag.front().seconds && (unfinished || point.at <= drag.back().seconds);
        });
        for (const PathPoint &point : drag) {
            points.push_back({.at = point.seconds, .value = inReach(point.*metres)});
        }
        curve = Curve(std::move(points));
    };
    record(source.xMetres, &PathPoint::x);
    record(source.yMetres, &PathPoint::y);
}

std::vector<PathPoint> simplified(std::span<const PathPoint> path, double toleranceMetres)
{
    if (path.size() < 3) {
        return {path.begin(), path.end()};
    }
    std::vector<PathPoint> kept{path.front()};
    std::vector<std::size_t> ends{path.size() - 1};
    for (std::size_t first = 0; !ends.empty();) {
        const PathPoint &from = path[first];
        const PathPoint &to = path[ends.back()];
        std::size_t worst = first;
        double worstMetres = toleranceMetres;
        for (std::size_t index = first + 1; index < ends.back(); ++index) {
            const double along = (path[index].seconds - from.seconds) / std::max(to.seconds - from.seconds, 1e-9);
            const double metres = std::hypot(path[index].x - std::lerp(from.x, to.x, along),
                                             path[index].y - std::lerp(from.y, to.y, along));
            if (metres > worstMetres) {
                worst = index;
                worstMetres = metres;
            }
        }
        if (worst == first) {
            kept.push_back(to);
            first = ends.back();
            ends.pop_back();
        } else {
            ends.push_back(worst);
        }
    }
    return kept;
}

} // namespace sough
