#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace sough {

/// Drops points while each stays within the tolerance of the straight line that takes its place (Douglas and Peucker).
/// `errorOf(point, from, to, along)` measures that, where `along` is the share of the way in `time` from 0 to 1.
template <class Point, class Error>
std::vector<Point> thinnedPoints(std::span<const Point> points, double Point::*time, double tolerance,
                                 const Error &errorOf)
{
    if (points.size() < 3) {
        return {points.begin(), points.end()};
    }
    std::vector<Point> kept{points.front()};
    std::vector<std::size_t> ends{points.size() - 1};
    for (std::size_t first = 0; !ends.empty();) {
        const Point &from = points[first];
        const Point &to = points[ends.back()];
        std::size_t worst = first;
        double worstError = tolerance;
        for (std::size_t index = first + 1; index < ends.back(); ++index) {
            const double along = (points[index].*time - from.*time) / std::max(to.*time - from.*time, 1e-9);
            if (const double error = errorOf(points[index], from, to, along); error > worstError) {
                worst = index;
                worstError = error;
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
