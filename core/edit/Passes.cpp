#include "core/edit/Passes.h"

#include "core/edit/Thinning.h"

#include <cmath>

namespace sough {

std::vector<Curve::Point> thinnedPass(std::span<const Curve::Point> pass, double tolerance,
                                      const std::function<double(double)> &scale)
{
    return thinnedPoints(
        pass, &Curve::Point::at, tolerance,
        [&scale](const Curve::Point &point, const Curve::Point &from, const Curve::Point &to, double along) {
            return std::abs(scale(point.value) - scale(std::lerp(from.value, to.value, along)));
        });
}

Curve withPass(const Curve &curve, std::span<const Curve::Point> pass, bool unfinished)
{
    // From the old value to the first of the pass: too short to hear as a glide, and too long to click.
    constexpr double kJoinSeconds = 0.02;
    const double fromSeconds = pass.front().at - kJoinSeconds;
    std::vector<Curve::Point> points = curve.points();
    std::erase_if(points, [&](const Curve::Point &point) {
        return point.at >= fromSeconds && (unfinished || point.at <= pass.back().at);
    });
    if (fromSeconds > 0) {
        points.push_back({.at = fromSeconds, .value = curve.valueAt(fromSeconds)});
    }
    points.insert(points.end(), pass.begin(), pass.end());
    return Curve(std::move(points));
}

} // namespace sough
