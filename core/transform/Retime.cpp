#include "core/transform/Retime.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"

#include <functional>

namespace sough {
namespace {

using TimeMap = std::function<double(double)>;

/// The bed with a row for each of its own and each corner, at the times that `map` gives them.
Envelope withRowsMoved(const Envelope &bed, const TimeMap &map, const std::vector<double> &corners = {})
{
    struct Row {
        double seconds;
        const LevelRow *levels;
    };
    const double end = bed.durationSeconds();
    std::vector<Row> rows{{.seconds = 0, .levels = &bed.row(0)}};
    for (std::size_t index = 0; index < bed.rowCount() && bed.timeOf(index) <= end; ++index) {
        rows.push_back({.seconds = bed.timeOf(index), .levels = &bed.row(index)});
    }
    for (const double corner : corners) {
        rows.push_back({.seconds = std::min(corner, end), .levels = nullptr});
    }
    rows.push_back({.seconds = end, .levels = nullptr});
    std::ranges::stable_sort(rows, {}, &Row::seconds);
    if (map(end) < map(0)) {
        std::ranges::reverse(rows);
    }
    const auto levelsOf = [&](const Row &row) {
        return row.levels != nullptr ? *row.levels : LevelRow::fromDb(bed.levelsDbAt(row.seconds));
    };
    const auto repeats = [&](const Row &a, const Row &b) {
        return a.seconds == b.seconds && levelsOf(a) == levelsOf(b);
    };
    rows.erase(std::ranges::unique(rows, repeats).begin(), rows.end());

    std::vector<double> times(rows.size());
    std::ranges::transform(rows, times.begin(), map, &Row::seconds);
    Envelope moved(std::move(times));
    std::ranges::for_each(rows, [&](const Row &row) { moved.append(levelsOf(row)); });
    return moved;
}

Envelope stretchedRows(const Envelope &bed, const TimeMap &map)
{
    if (!bed.isEven()) {
        return withRowsMoved(bed, map);
    }
    Envelope result(map(bed.hopSeconds()), map(bed.durationSeconds()));
    for (std::size_t row = 0; row < bed.rowCount(); ++row) {
        result.append(bed.row(row));
    }
    return result;
}

/// The bed and its image.
Layers withNoiseMoved(Layers layers, const std::function<Envelope(const Envelope &)> &move)
{
    layers.bed = move(layers.bed);
    layers.image.retime(move);
    return layers;
}

/// Everything else. `corners` are the times at which `map` bends.
Layers withEventsMoved(Layers layers, const TimeMap &map, const std::vector<double> &corners = {})
{
    const auto gainDbAt = [&](double seconds) {
        constexpr double kStepSeconds = 1e-4;
        return dbFromPower(crackleGainFor(std::abs(map(seconds + kStepSeconds) - map(seconds)) / kStepSeconds));
    };
    std::vector<Crackle> crackles = layers.crackles.all();
    for (Crackle &crackle : crackles) {
        crackle.levels = crackle.levels.raised(gainDbAt(crackle.seconds));
        crackle.seconds = map(crackle.seconds);
    }
    std::vector<Chirp> chirps = layers.chirps.all();
    for (Chirp &chirp : chirps) {
        chirp.raise(gainDbAt(chirp.seconds));
        chirp.seconds = map(chirp.seconds);
        if (map(1) < map(0)) {
            chirp.reverse();
        }
    }
    std::vector<Partial> partials = layers.partials.all();
    for (Partial &partial : partials) {
        std::ranges::for_each(corners, [&](double corner) { partial.addPointAt(corner); });
        std::vector<Partial::Point> &points = partial.points;
        std::ranges::for_each(points, [&](Partial::Point &point) { point.seconds = map(point.seconds); });
        if (points.front().seconds > points.back().seconds) {
            std::ranges::reverse(points);
        }
    }
    layers.crackles = Crackles(std::move(crackles));
    layers.chirps = Chirps(std::move(chirps));
    layers.partials = Partials(std::move(partials));
    layers.usable = layers.usable.mapped(map);
    return layers;
}

} // namespace

Layers stretched(const Layers &layers, double stretch)
{
    const TimeMap map = [stretch](double seconds) { return seconds * stretch; };
    return withNoiseMoved(withEventsMoved(layers, map), [&](const Envelope &rows) { return stretchedRows(rows, map); });
}

Layers reversed(const Layers &layers)
{
    const TimeMap map = [end = layers.bed.durationSeconds()](double seconds) { return end - seconds; };
    return withNoiseMoved(withEventsMoved(layers, map), [&](const Envelope &rows) { return withRowsMoved(rows, map); });
}

void checkWarp(const std::vector<WarpPoint> &points)
{
    WarpPoint before;
    for (const WarpPoint &point : points) {
        const bool isOrigin = &point == points.data() && point.fromSeconds == 0 && point.toSeconds == 0;
        if (!isOrigin && (point.fromSeconds <= before.fromSeconds || point.toSeconds <= before.toSeconds)) {
            throw Error("both times of a warp must rise from point to point, from 0:0");
        }
        before = point;
    }
}

void checkResultLength(double seconds)
{
    if (seconds > kMaxSoundSeconds || seconds < 1e-5) {
        throw Error(seconds > 1 ? "the result would be longer than the limit of 12 hours"
                                : "the result would be shorter than a sample");
    }
}

double warpedSeconds(std::span<const WarpPoint> points, double seconds) noexcept
{
    const std::span<const WarpPoint>::iterator after =
        std::ranges::upper_bound(points, std::max(seconds, 0.0), {}, &WarpPoint::fromSeconds);
    const WarpPoint before = after == points.begin() ? WarpPoint() : *(after - 1);
    if (after == points.end()) {
        return before.toSeconds + (seconds - before.fromSeconds);
    }
    return std::lerp(before.toSeconds, after->toSeconds,
                     (seconds - before.fromSeconds) / (after->fromSeconds - before.fromSeconds));
}

Layers warped(const Layers &layers, std::vector<WarpPoint> points)
{
    checkWarp(points);
    if (points.empty() || points.front().fromSeconds > 0) {
        points.insert(points.begin(), WarpPoint{});
    }
    std::vector<double> corners(points.size());
    std::ranges::transform(points, corners.begin(), &WarpPoint::fromSeconds);
    const TimeMap map = [&points](double seconds) { return warpedSeconds(points, seconds); };
    return withNoiseMoved(withEventsMoved(layers, map, corners),
                          [&](const Envelope &rows) { return withRowsMoved(rows, map, corners); });
}

} // namespace sough
