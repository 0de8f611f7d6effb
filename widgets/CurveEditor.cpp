#include "widgets/CurveEditor.h"

#include "core/dsp/ErbBands.h"
#include "widgets/Theme.h"

#include <QPainter>

#include <QKeyEvent>
#include <cmath>

namespace sough {

CurveEditor::CurveEditor()
{
    setMinimumHeight(84);
    setCursor(Qt::CrossCursor);
}

void CurveEditor::setAxes(Axes axes)
{
    m_axes = std::move(axes);
    fitValues();
}

void CurveEditor::setCurve(Curve curve)
{
    if (curve != m_curve) {
        m_curve = std::move(curve);
        fitValues();
    }
}

void CurveEditor::fitValues()
{
    if (!isDragging()) {
        m_lowest = std::min(m_axes.value.placeOf(m_curve.valueAt(0)), 0.0);
        m_highest = std::max(m_axes.value.placeOf(m_curve.valueAt(0)), 1.0);
        for (const Curve::Point &point : m_curve.points()) {
            m_lowest = std::min(m_lowest, m_axes.value.placeOf(point.value));
            m_highest = std::max(m_highest, m_axes.value.placeOf(point.value));
        }
    }
    update();
}

Scale CurveEditor::placeScale() const
{
    return {.from = m_axes.from,
            .until = m_axes.until,
            .fromPx = static_cast<double>(m_axes.gutterPx),
            .untilPx = std::max<double>(width(), m_axes.gutterPx + 1)};
}

Scale CurveEditor::valueScale() const
{
    return {.from = m_lowest, .until = m_highest, .fromPx = height() - 17.0, .untilPx = 8};
}

QPointF CurveEditor::pixelOf(Curve::Point point) const
{
    return {placeScale().px(point.at), valueScale().px(m_axes.value.placeOf(point.value))};
}

Curve::Point CurveEditor::pointAt(QPointF pixel) const
{
    return {.at = placeScale().heldValue(pixel.x()),
            .value = m_axes.value.held(m_axes.value.valueAt(valueScale().heldValue(pixel.y())))};
}

std::optional<std::size_t> CurveEditor::indexAt(QPointF pixel) const
{
    std::optional<std::size_t> nearest;
    double nearestPx = 8;
    for (std::size_t index = 0; index < m_curve.points().size(); ++index) {
        if (const double px = QLineF(pixel, pixelOf(m_curve.points()[index])).length(); px < nearestPx) {
            nearest = index;
            nearestPx = px;
        }
    }
    return nearest;
}

void CurveEditor::edit(const Curve &curve)
{
    m_curve = curve;
    update();
    emit edited(curve);
}

Drag CurveEditor::press(const Pointer &pointer)
{
    const Curve before = m_curve;
    std::vector<Curve::Point> others = m_curve.points();
    const std::optional<std::size_t> held = indexAt(pointer.at);
    m_justAdded = !held;
    if (held) {
        m_touched = others[*held];
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(*held));
    }
    const auto move = [this, others, axis = m_curve.axis()](const Pointer &to) {
        std::vector<Curve::Point> points = others;
        m_touched = pointAt(to.at);
        points.push_back(m_touched);
        edit(Curve(std::move(points), axis));
    };
    if (!held) {
        move(pointer);
    }
    return {.move = move, .end = [this, before](bool kept) {
                if (!kept) {
                    edit(before);
                }
            }};
}

bool CurveEditor::doubleClick(const Pointer &pointer)
{
    const std::optional<std::size_t> held = indexAt(pointer.at);
    if (!held || std::exchange(m_justAdded, false)) {
        return false;
    }
    remove(*held);
    return true;
}

void CurveEditor::remove(std::size_t index)
{
    std::vector<Curve::Point> points = m_curve.points();
    points.erase(points.begin() + static_cast<std::ptrdiff_t>(index));
    const Curve rest = points.empty() ? Curve(m_axes.value.initial) : Curve(std::move(points), m_curve.axis());
    edit(rest);
}

/// Del takes the point that was touched last, and never the source.
bool CurveEditor::event(QEvent *event)
{
    const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    const int key = isKey ? static_cast<QKeyEvent *>(event)->key() : 0;
    if (key != Qt::Key_Delete && key != Qt::Key_Backspace) {
        return GestureView::event(event);
    }
    event->accept();
    if (const std::optional<std::size_t> index = indexAt(pixelOf(m_touched));
        index && event->type() == QEvent::KeyPress && !isDragging()) {
        remove(*index);
        emit gestureFinished();
    }
    return true;
}

void CurveEditor::hover(const Pointer &pointer)
{
    const std::optional<std::size_t> held = indexAt(pointer.at);
    const Curve::Point point = held ? m_curve.points()[*held] : pointAt(pointer.at);
    setCursor(held ? Qt::SizeAllCursor : Qt::CrossCursor);
    emit pointed(m_axes.placeText(point.at) + "   " + m_axes.value.format(point.value));
}

void CurveEditor::paintGrid(QPainter &painter) const
{
    const Scale places = placeScale();
    painter.setFont(theme::smallFont());
    painter.setPen(theme::kDimText);
    for (const double place : m_axes.marks.empty() ? places.ticks(places.roundStep(70)) : m_axes.marks) {
        const QString label = m_axes.placeText(place);
        painter.fillRect(QRectF(places.px(place), 0, 1, height()), theme::kGrid);
        if (places.px(place) + painter.fontMetrics().horizontalAdvance(label) + 3 < width()) {
            painter.drawText(QPointF(places.px(place) + 3, height() - 3), label);
        }
    }
    for (const double share : {0.0, 0.5, 1.0}) {
        const double place = std::lerp(m_lowest, m_highest, share);
        const double y = std::round(valueScale().px(place));
        const double value = m_axes.value.valueAt(place);
        painter.fillRect(QRectF(places.fromPx, y, width(), 1), theme::kGrid);
        painter.drawText(QRectF(0, y - 7, places.fromPx - 4, 14), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(value, 'g', 3));
    }
}

void CurveEditor::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    const QRect plot = rect().adjusted(m_axes.gutterPx, 0, 0, 0);
    painter.fillRect(rect(), theme::kPanel);
    painter.fillRect(plot, theme::kCanvas);
    paintGrid(painter);
    painter.setClipRect(plot);
    const Scale places = placeScale();
    QPolygonF line;
    for (int x = plot.left(); x <= width(); ++x) {
        line << pixelOf({.at = places.value(x), .value = m_curve.valueAt(places.value(x))});
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(m_curve.isConstant() ? theme::kDeepAccent.lighter(130) : theme::kAccent, 1.5));
    painter.drawPolyline(line);
    painter.setBrush(theme::kCanvas);
    for (const Curve::Point &point : m_curve.points()) {
        if (point.at >= places.from && point.at <= places.until) {
            painter.drawEllipse(pixelOf(point), 3.5, 3.5);
        }
    }
}

Curve curveOf(const Equaliser &equaliser)
{
    std::vector<Curve::Point> points;
    points.reserve(equaliser.points.size());
    for (const Equaliser::Point &point : equaliser.points) {
        points.push_back({.at = bandPosition(point.hz), .value = point.gainDb});
    }
    return Curve(std::move(points));
}

Equaliser equaliserOf(const Curve &curve)
{
    Equaliser equaliser;
    for (const Curve::Point &point : curve.points()) {
        equaliser.points.push_back({.hz = hzAtBandPosition(point.at), .gainDb = point.value});
    }
    return equaliser;
}

CurveEditor::Axes equaliserAxes()
{
    return {.from = 0,
            .until = kBandCount,
            .marks = {bandPosition(100), bandPosition(1000), bandPosition(5000)},
            .placeText = [](double band) { return hertzText(hzAtBandPosition(band)) + "Hz"; },
            .value = {.label = {}, .tip = {}, .unit = "dB", .least = -24, .most = 24}};
}

} // namespace sough
