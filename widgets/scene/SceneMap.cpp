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

QPolygonF SceneMap::lineOf(const Source &source) const
{
    QPolygonF line;
    for (const PathPoint &point : pathLine(source)) {
        line << pixelOf(point.x, point.y);
    }
    return line;
}

std::vector<PathPoint> SceneMap::shownKeysOf(const Source &source, const QRectF &bounds) const
{
    std::vector<PathPoint> keys = pathKeys(source);
    if (keys.size() > 2) {
        std::rotate(keys.begin() + 1, keys.end() - 1, keys.end());
    }
    const double gapMetres = kKeyGapPx / pxPerMetre;
    std::vector<PathPoint> shown;
    for (const PathPoint &key : keys) {
        const auto crowds = [&](const PathPoint &other) {
            return std::abs(other.x - key.x) < gapMetres && std::abs(other.y - key.y) < gapMetres;
        };
        if (bounds.contains(pixelOf(key.x, key.y)) && std::ranges::none_of(shown, crowds)) {
            shown.push_back(key);
        }
    }
    return shown;
}

} // namespace sough
