#include "widgets/scene/SceneMap.h"

namespace sough {

QPointF SceneMap::pixelOf(const Source &source) const
{
    const Position position = source.positionAt(seconds);
    return pixelOf(position.x, position.y);
}

PathPoint SceneMap::pointAt(QPointF pixel) const
{
    const QPointF metres = (pixel - originPx) / pxPerMetre;
    return {.seconds = seconds, .x = metres.x(), .y = -metres.y()};
}

double SceneMap::rangePx(QPointF pixel) const
{
    return std::hypot(pixel.x() - listenerPx.x(), pixel.y() - listenerPx.y());
}

QPointF SceneMap::along(double bearingDeg, double px) const
{
    return listenerPx -
           px * QPointF(std::sin(bearingDeg * kRadiansPerDegree), std::cos(bearingDeg * kRadiansPerDegree));
}

double SceneMap::arcRadiusPx(const Source &source) const
{
    return std::max(rangePx(pixelOf(source)), 2 * kHeadPx);
}

double SceneMap::handleGapDeg(const Source &source) const
{
    return 2 * kDiscPx / arcRadiusPx(source) / kRadiansPerDegree;
}

std::array<QPointF, 2> SceneMap::handlesOf(const Source &source) const
{
    const QPointF centre = pixelOf(source);
    if (source.sized) {
        const QPointF reach(std::max(source.sizeMetres.valueAt(seconds) / 2 * pxPerMetre, 2 * kDiscPx), 0);
        return {centre - reach, centre + reach};
    }
    const double halfDeg = std::max(source.widthDeg.valueAt(seconds) / 2, handleGapDeg(source));
    return {along(bearingOf(centre) + halfDeg, arcRadiusPx(source)),
            along(bearingOf(centre) - halfDeg, arcRadiusPx(source))};
}

} // namespace sough
