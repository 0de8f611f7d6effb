#pragma once

#include "core/edit/Paths.h"

#include <QPolygonF>

#include <array>

namespace sough {

/// The plan of a scene at one time: where everything lies on the screen, for drawing and hit-testing alike.
/// Front is up. Bearings are azimuths about the listener's place, whichever way the listener faces.
struct SceneMap {
    static constexpr double kDiscPx = 9;
    static constexpr double kHeadPx = 11;
    static constexpr double kYawHandlePx = 27;
    static constexpr double kKeyGapPx = 16;

    QPointF originPx;
    double pxPerMetre = 20;
    double seconds = 0;
    QPointF listenerPx;

    QPointF pixelOf(double x, double y) const { return originPx + QPointF(x, -y) * pxPerMetre; }
    QPointF pixelOf(const Source &source) const;
    PathPoint pointAt(QPointF pixel) const;

    double bearingOf(QPointF pixel) const { return azimuthOf(pixel.x() - listenerPx.x(), listenerPx.y() - pixel.y()); }
    double rangePx(QPointF pixel) const;
    QPointF along(double bearingDeg, double px) const;

    /// A source's arc passes through it, unless that would put the arc inside the listener's head.
    double arcRadiusPx(const Source &source) const;
    /// Handles keep at least this far from their source, or those of a narrow one would be under its disc.
    double handleGapDeg(const Source &source) const;
    std::array<QPointF, 2> handlesOf(const Source &source) const;

    QPolygonF lineOf(const Source &source) const;
    /// The keys of its path that lie in view and have room: the ends first. Zooming in brings out the others.
    std::vector<PathPoint> shownKeysOf(const Source &source, const QRectF &bounds) const;
};

} // namespace sough
