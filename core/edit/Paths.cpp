#include "core/edit/Paths.h"

#include "core/edit/Keys.h"
#include "core/edit/Passes.h"
#include "core/edit/Sources.h"
#include "core/edit/Thinning.h"

#include <numeric>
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

/// What the three curves of a place hold at one time.
struct PlaceKey {
    double seconds = 0;
    std::array<double, 3> values = {};
};

/// The source's place given the other way, with an azimuth in the turn that is nearest to `nearDeg`.
PlaceKey convertedAt(const Source &source, double seconds, double nearDeg)
{
    const Position place = source.positionAt(seconds);
    if (source.polar) {
        return {.seconds = seconds, .values = {place.x, place.y, place.z}};
    }
    const double level = std::hypot(place.x, place.y);
    return {.seconds = seconds,
            .values = {level > 0 ? azimuthNear(nearDeg, {.x = place.x, .y = place.y}) : nearDeg,
                       std::atan2(place.z, level) / kRadiansPerDegree, inReach(std::hypot(level, place.z))}};
}

/// Whether straight lines between two converted keys miss the source by over 0.2% of its distance, and 2 mm.
bool missesBetween(const Source &source, const PlaceKey &from, const PlaceKey &to)
{
    Source other;
    other.polar = !source.polar;
    return std::ranges::any_of(std::array{0.25, 0.5, 0.75}, [&](double along) {
        for (std::size_t axis = 0; axis < from.values.size(); ++axis) {
            other.*placeCurves(other)[axis] = std::lerp(from.values[axis], to.values[axis], along);
        }
        const Position wanted = source.positionAt(std::lerp(from.seconds, to.seconds, along));
        const Position got = other.positionAt(0);
        return std::hypot(got.x - wanted.x, got.y - wanted.y, got.z - wanted.z) >
               0.002 * std::max(std::hypot(wanted.x, wanted.y, wanted.z), 1.0);
    });
}

/// A line is a curve in angles, and an arc is one in x and y, so either needs keys between its own.
std::vector<PlaceKey> convertedPath(const Source &source)
{
    constexpr double kShortestSeconds = 0.001;
    constexpr std::size_t kMostKeys = 20000;
    const std::vector<PathPoint> line = pathLine(source);
    // It starts a little early, in case its first key is a step.
    const double firstSeconds = line.empty() ? 0 : line.front().seconds;
    const bool steps = source.positionAt(firstSeconds - kShortestSeconds) != source.positionAt(firstSeconds);
    std::vector<PlaceKey> keys{convertedAt(source, firstSeconds - (steps ? kShortestSeconds : 0), 0)};
    for (const PathPoint &point : line) {
        for (std::vector<double> times{point.seconds}; !times.empty() && times.back() > keys.back().seconds;) {
            const PlaceKey from = keys.back();
            const PlaceKey to = convertedAt(source, times.back(), from.values[0]);
            if (to.seconds - from.seconds > kShortestSeconds && keys.size() < kMostKeys &&
                missesBetween(source, from, to)) {
                times.push_back(std::midpoint(from.seconds, to.seconds));
            } else {
                keys.push_back(to);
                times.pop_back();
            }
        }
    }
    return keys;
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
    constexpr double kRoundingError = 1e-7;
    const std::vector<PlaceKey> keys = convertedPath(source);
    // A path of one point stays one.
    const bool isBegun = pathKeys(source).size() == 1;
    for (Curve Source::*const curve : placeCurves(source)) {
        source.*curve = Source().*curve;
    }
    source.polar = polar;
    for (std::size_t axis = 0; axis < keys.front().values.size(); ++axis) {
        std::vector<Curve::Point> points;
        points.reserve(keys.size());
        for (const PlaceKey &key : keys) {
            points.push_back({.at = key.seconds, .value = key.values[axis]});
        }
        const auto [least, most] = std::ranges::minmax(points, {}, &Curve::Point::value);
        source.*placeCurves(source)[axis] = most.value - least.value < kRoundingError && (!isBegun || axis > 0)
                                                ? Curve(least.value)
                                                : Curve(thinnedPass(points, kRoundingError, std::identity()));
    }
    dropIdleStrays(source);
}

void setPath(Source &source, std::span<const PathPoint> path)
{
    clearPath(source, path.front().seconds);
    recordPath(source, path, false);
}

std::vector<PathPoint> shiftedPath(std::vector<PathPoint> path, double rightMetres, double aheadMetres)
{
    for (PathPoint &point : path) {
        point.x += rightMetres;
        point.y += aheadMetres;
    }
    return path;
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
    return thinnedPoints(path, &PathPoint::seconds, toleranceMetres,
                         [](const PathPoint &point, const PathPoint &from, const PathPoint &to, double along) {
                             return std::hypot(point.x - std::lerp(from.x, to.x, along),
                                               point.y - std::lerp(from.y, to.y, along));
                         });
}

} // namespace sough
