#pragma once

#include <QRectF>

#include <optional>
#include <vector>

namespace sough {

/// Finds room for the plan's labels, first come first served.
class LabelPlacer {
public:
    explicit LabelPlacer(QRectF bounds) : m_bounds(bounds) {}

    /// Something that no label may cover.
    void keepClear(QRectF box) { m_taken.push_back(box); }
    /// The nearest free box beside a disc, as far towards `outwards` as it can be. None if there is no room.
    std::optional<QRectF> place(QPointF centre, QPointF outwards, QSizeF size);

private:
    QRectF m_bounds;
    std::vector<QRectF> m_taken;
};

} // namespace sough
