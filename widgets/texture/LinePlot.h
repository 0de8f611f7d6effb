#pragma once

#include "widgets/GestureView.h"
#include "widgets/Scale.h"

namespace sough {

/// A target and a result in decibels, as two lines on shared axes. The pointer reads them out.
class LinePlot final : public GestureView {
    Q_OBJECT
public:
    /// Hertz on the ERB scale, hertz in octaves, or a count.
    enum class Across : std::uint8_t { Bands, Rates, Iterations };

    LinePlot(const QString &title, Across across);

    /// The points of each rise in x. The target sets the axes.
    void setLines(QPolygonF target, QPolygonF result);
    const QPolygonF &target() const { return m_target; }
    const QPolygonF &result() const { return m_result; }

private:
    double placeOf(double x) const;
    Scale acrossScale() const;
    Scale levelScale() const;
    QPolygonF pixelsOf(const QPolygonF &line) const;
    void paintAxes(QPainter &painter) const;
    void paintLegend(QPainter &painter) const;

    Drag press(const Pointer & /*pointer*/) override { return {}; }
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;

    Across m_across;
    QPolygonF m_target;
    QPolygonF m_result;
};

} // namespace sough
