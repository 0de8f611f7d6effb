#pragma once

#include "core/base/Names.h"

#include <cstdint>
#include <vector>

namespace sough {

/// A number, or straight lines between points that are held level before the first and after the last.
class Curve {
public:
    /// What the points' places are: times in the scene, or the source's place as the listener hears it.
    enum class Axis : std::uint8_t { Time, Distance, Azimuth };

    struct Point {
        double at = 0;
        double value = 0;

        bool operator==(const Point &) const = default;
    };

    /// The straight piece round some place. Its ends may be infinite.
    struct Piece {
        double from;
        double until;
        double slope;
    };

    Curve(double value = 0) noexcept : m_constant(value) {}
    /// Sorts the points. Two at one place make a step.
    explicit Curve(std::vector<Point> points, Axis axis = Axis::Time);

    bool isConstant() const noexcept { return m_points.empty(); }
    bool is(double value) const noexcept { return isConstant() && m_constant == value; }
    bool followsPlace() const noexcept { return m_axis != Axis::Time; }
    Axis axis() const noexcept { return m_axis; }
    const std::vector<Point> &points() const noexcept { return m_points; }

    double valueAt(double place) const noexcept { return isConstant() ? m_constant : interpolate(place); }
    Piece pieceAt(double place) const noexcept;
    /// The value along whichever axis it has. An azimuth is taken in the turn where the points lie.
    double valueFor(double seconds, double distanceMetres, double azimuthDeg) const noexcept;

    /// Keeps the memory of its points, and so suits the audio thread.
    void setConstant(double value) noexcept
    {
        m_points.clear();
        m_constant = value;
        m_axis = Axis::Time;
    }

    /// Takes the values of a curve that has the same places, each through `change`. It allocates nothing.
    template <class Change> void copyValues(const Curve &other, const Change &change) noexcept
    {
        m_constant = other.isConstant() ? change(other.m_constant) : other.m_constant;
        for (std::size_t index = 0; index < m_points.size(); ++index) {
            m_points[index].value = change(other.m_points[index].value);
        }
    }

    bool operator==(const Curve &) const = default;

private:
    double interpolate(double place) const noexcept;
    std::size_t pointsUpTo(double place) const noexcept;

    std::vector<Point> m_points;
    double m_constant = 0;
    Axis m_axis = Axis::Time;
};

constexpr Names<Curve::Axis, 3> kAxisNames{{"time", "distance", "azimuth"}};

} // namespace sough
