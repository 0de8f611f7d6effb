#include "core/edit/Keys.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

std::vector<Curve::Point> keysApartFrom(const Curve &curve, double place)
{
    // Keys closer than a hop cannot be heard apart.
    constexpr double kSamePlace = 0.004;
    std::vector<Curve::Point> points = curve.points();
    std::erase_if(points, [place](const Curve::Point &point) { return std::abs(point.at - place) < kSamePlace; });
    return points;
}

} // namespace

bool hasKeyAt(const Curve &curve, double place)
{
    return keysApartFrom(curve, place).size() < curve.points().size();
}

Curve withKey(const Curve &curve, double place, double value)
{
    std::vector<Curve::Point> points = keysApartFrom(curve, place);
    points.push_back({.at = place, .value = value});
    return Curve(std::move(points), curve.axis());
}

Curve withoutKey(const Curve &curve, double place)
{
    std::vector<Curve::Point> points = keysApartFrom(curve, place);
    return points.empty() ? Curve(curve.valueAt(place)) : Curve(std::move(points), curve.axis());
}

Curve withValueAt(const Curve &curve, double place, double value)
{
    return curve.isConstant() ? Curve(value) : withKey(curve, place, value);
}

Curve mapped(const Curve &curve, const std::function<double(double)> &change)
{
    if (curve.isConstant()) {
        return change(curve.valueAt(0));
    }
    std::vector<Curve::Point> points = curve.points();
    for (Curve::Point &point : points) {
        point.value = change(point.value);
    }
    return Curve(std::move(points), curve.axis());
}

} // namespace sough
