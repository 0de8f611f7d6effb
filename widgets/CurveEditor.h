#pragma once

#include "core/scene/Curve.h"
#include "core/transform/Equaliser.h"
#include "widgets/GestureView.h"
#include "widgets/NumberField.h"
#include "widgets/Scale.h"

namespace sough {

/// A curve of points. Press to add one, drag to move it, double-click or press Del to remove it.
class CurveEditor : public GestureView {
    Q_OBJECT
public:
    struct Axes {
        double from = 0;
        double until = 1;
        /// The places that get a line and a label. Without any, round numbers do.
        std::vector<double> marks = {};
        std::function<QString(double)> placeText = nullptr;
        /// The upright axis spans its drag, and widens to hold the curve.
        NumberSpec value = {};
        int gutterPx = 30;
    };

    CurveEditor();

    void setAxes(Axes axes);
    void setCurve(Curve curve);
    const Curve &curve() const { return m_curve; }
    QPointF pixelOf(Curve::Point point) const;

signals:
    void edited(const sough::Curve &curve);

protected:
    Drag press(const Pointer &pointer) override;
    bool doubleClick(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    Scale placeScale() const;
    /// Of NumberSpec::placeOf().
    Scale valueScale() const;
    Curve::Point pointAt(QPointF pixel) const;
    std::optional<std::size_t> indexAt(QPointF pixel) const;
    void edit(const Curve &curve);
    void remove(std::size_t index);
    void fitValues();
    void paintGrid(QPainter &painter) const;

    Axes m_axes;
    Curve m_curve;
    Curve::Point m_touched{};
    double m_lowest = 0;
    double m_highest = 1;
    /// The first press of a double click on an empty spot adds a point, which the second must not take away.
    bool m_justAdded = false;
};

/// For a curve of decibels over bandPosition().
CurveEditor::Axes equaliserAxes();
Curve curveOf(const Equaliser &equaliser);
Equaliser equaliserOf(const Curve &curve);

} // namespace sough
