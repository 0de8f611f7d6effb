#include "widgets/scene/LabelPlacer.h"

#include "widgets/scene/SceneMap.h"

namespace sough {

std::optional<QRectF> LabelPlacer::place(QPointF centre, QPointF outwards, QSizeF size)
{
    constexpr double kEighthTurn = kPi / 4;
    // At the listener's side a source's arc lies above and below it, and elsewhere to its left and right.
    const bool isBeside = std::abs(outwards.x()) > 2 * std::abs(outwards.y());
    const double firstAngle = isBeside ? std::atan2(0, outwards.x()) : (outwards.y() > 0 ? kPi : -kPi) / 2;
    for (const double gapPx : {3, 19, 37, 55}) {
        for (const int eighths : {0, 1, -1, 2, -2, 4, 3, -3}) {
            const double angle = firstAngle + eighths * kEighthTurn;
            const QPointF way(std::cos(angle), std::sin(angle));
            QRectF box(QPointF(), size);
            box.moveCenter(centre + way * (SceneMap::kDiscPx + gapPx) +
                           QPointF(std::round(way.x()) * size.width(), std::round(way.y()) * size.height()) / 2);
            if (m_bounds.contains(box) &&
                std::ranges::none_of(m_taken, [&box](const QRectF &taken) { return taken.intersects(box); })) {
                keepClear(box);
                return box;
            }
        }
    }
    return std::nullopt;
}

} // namespace sough
