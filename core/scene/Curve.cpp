#include "core/scene/Curve.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sough {

Curve::Curve(std::vector<Point> points, Axis axis)
    : m_points(std::move(points)), m_axis(m_points.empty() ? Axis::Time : axis)
{
    std::ranges::stable_sort(m_points, {}, &Point::at);
}

std::size_t Curve::pointsUpTo(double place) const noexcept
{
    return static_cast<std::size_t>(std::ranges::upper_bound(m_points, place, {}, &Point::at) - m_points.begin());
}

double Curve::interpolate(double place) const noexcept
{
    const std::size_t passed = pointsUpTo(place);
    if (passed == 0 || passed == m_points.size()) {
        return (passed == 0 ? m_points.front() : m_points.back()).value;
    }
    const Point &before = m_points[passed - 1];
    const Point &after = m_points[passed];
    return before.value + (after.value - before.value) * ((place - before.at) / (after.at - before.at));
}

Curve::Piece Curve::pieceAt(double place) const noexcept
{
    constexpr double kForever = std::numeric_limits<double>::infinity();
    const std::size_t passed = pointsUpTo(place);
    Piece piece{.from = passed > 0 ? m_points[passed - 1].at : -kForever,
                .until = passed < m_points.size() ? m_points[passed].at : kForever,
                .slope = 0};
    // A piece under a microsecond long is a step, and its slope could overflow.
    if (passed > 0 && passed < m_points.size() && piece.until - piece.from > 1e-6) {
        piece.slope = (m_points[passed].value - m_points[passed - 1].value) / (piece.until - piece.from);
    }
    return piece;
}

double Curve::valueFor(double seconds, double distanceMetres, double azimuthDeg) const noexcept
{
    if (m_axis == Axis::Azimuth) {
        const double middleDeg = (m_points.front().at + m_points.back().at) / 2;
        return interpolate(middleDeg + std::remainder(azimuthDeg - middleDeg, 360));
    }
    return valueAt(m_axis == Axis::Time ? seconds : distanceMetres);
}

} // namespace sough
