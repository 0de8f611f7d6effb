#include "widgets/texture/LinePlot.h"

#include "core/dsp/ErbBands.h"
#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

constexpr QMargins kMargins(30, 22, 10, 17);

QPen targetPen()
{
    return {theme::faded(theme::kDimText, 0.6), 4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

QPen resultPen()
{
    return {theme::kAccent.lighter(115), 1.3};
}

} // namespace

LinePlot::LinePlot(const QString &title, Across across) : m_across(across)
{
    setAccessibleName(title);
    setMinimumSize(150, 80);
}

void LinePlot::setLines(QPolygonF target, QPolygonF result)
{
    m_target = std::move(target);
    m_result = std::move(result);
    update();
}

double LinePlot::placeOf(double x) const
{
    if (m_across == Across::Iterations) {
        return x;
    }
    return m_across == Across::Bands ? bandPosition(x) : std::log2(x);
}

Scale LinePlot::acrossScale() const
{
    return {.from = placeOf(m_target.first().x()),
            .until = placeOf(m_target.last().x()),
            .fromPx = static_cast<double>(kMargins.left()),
            .untilPx = static_cast<double>(width() - kMargins.right())};
}

Scale LinePlot::levelScale() const
{
    const QRectF bounds = m_target.boundingRect();
    const double topDb = 10 * std::ceil(bounds.bottom() / 10 + 0.1);
    const double lowestDb = m_across == Across::Iterations ? 0 : 10 * std::floor(bounds.top() / 10);
    return {.from = std::clamp(lowestDb, topDb - theme::kRangeDb, topDb - 20),
            .until = topDb,
            .fromPx = static_cast<double>(height() - kMargins.bottom()),
            .untilPx = static_cast<double>(kMargins.top())};
}

QPolygonF LinePlot::pixelsOf(const QPolygonF &line) const
{
    const Scale across = acrossScale();
    const Scale levels = levelScale();
    QPolygonF pixels;
    for (const QPointF &point : line) {
        pixels << QPointF(across.px(placeOf(point.x())), levels.px(std::clamp(point.y(), levels.from, levels.until)));
    }
    return pixels;
}

void LinePlot::hover(const Pointer &pointer)
{
    if (m_target.size() < 2 || m_result.isEmpty()) {
        return;
    }
    const double place = acrossScale().heldValue(pointer.at.x());
    const auto nearest = [&](const QPolygonF &line) {
        return std::ranges::min(line, {}, [&](const QPointF &point) { return std::abs(placeOf(point.x()) - place); });
    };
    const QPointF point = nearest(m_result);
    const QString where = m_across == Across::Iterations ? tr("Iteration %1").arg(point.x())
                                                         : tr("%1 Hz").arg(point.x(), 0, 'f', point.x() < 20 ? 1 : 0);
    emit pointed(tr("%1   target %2 dB   result %3 dB")
                     .arg(where)
                     .arg(nearest(m_target).y(), 0, 'f', 1)
                     .arg(point.y(), 0, 'f', 1));
}

void LinePlot::paintAxes(QPainter &painter) const
{
    const Scale across = acrossScale();
    const Scale levels = levelScale();
    const QRectF plot = rect().marginsRemoved(kMargins);
    painter.setPen(theme::kDimText);
    for (const double levelDb : levels.ticks(levels.roundStep(18))) {
        const double y = std::round(levels.px(levelDb));
        painter.fillRect(QRectF(plot.left(), y, plot.width(), 1), theme::kGrid);
        painter.drawText(QRectF(0, y - 7, plot.left() - 4, 14), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(levelDb));
    }
    const std::array<std::vector<double>, 3> marks{std::vector<double>{100, 1000, 10000},
                                                   std::vector<double>{1, 10, 100},
                                                   across.ticks(std::max(across.roundStep(44), 1.0))};
    for (const double mark : marks[static_cast<std::size_t>(m_across)]) {
        if (const double place = placeOf(mark); place >= across.from && place <= across.until) {
            const double x = std::round(across.px(place));
            painter.fillRect(QRectF(x, plot.top(), 1, plot.height()), theme::kGrid);
            painter.drawText(QRectF(std::min(x, width() - 13.0) - 30, plot.bottom() + 2, 60, 14), Qt::AlignCenter,
                             m_across == Across::Iterations ? QString::number(mark) : tr("%1 Hz").arg(hertzText(mark)));
        }
    }
}

/// From the right, as far as the title leaves room.
void LinePlot::paintLegend(QPainter &painter) const
{
    const QString title = m_across == Across::Iterations ? tr("%1, dB by iteration") : tr("%1, dB");
    const int titleEndPx = 6 + painter.fontMetrics().horizontalAdvance(title.arg(accessibleName()));
    painter.setPen(theme::kText);
    painter.drawText(QRect(6, 3, width(), 14), Qt::AlignVCenter, title.arg(accessibleName()));
    int x = width() - kMargins.right();
    for (const auto &[name, pen] : {std::pair(tr("result"), resultPen()), std::pair(tr("target"), targetPen())}) {
        x -= painter.fontMetrics().horizontalAdvance(name);
        if (x - 20 > titleEndPx) {
            painter.setPen(theme::kDimText);
            painter.drawText(QRect(x, 3, width(), 14), Qt::AlignVCenter, name);
            painter.setPen(pen);
            painter.drawLine(QPointF(x - 14, 10.5), QPointF(x - 5, 10.5));
        }
        x -= 22;
    }
}

void LinePlot::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kCanvas);
    painter.setFont(theme::smallFont());
    painter.setRenderHint(QPainter::Antialiasing);
    paintLegend(painter);
    if (m_target.size() < 2) {
        paintHint(painter, tr("No take yet"));
        return;
    }
    paintAxes(painter);
    // The result can have rates that the target, which sets the axes, lacks.
    painter.setClipRect(rect().adjusted(kMargins.left() - 1, 0, 0, 0));
    painter.setPen(targetPen());
    painter.drawPolyline(pixelsOf(m_target));
    painter.setPen(resultPen());
    painter.drawPolyline(pixelsOf(m_result));
}

} // namespace sough
