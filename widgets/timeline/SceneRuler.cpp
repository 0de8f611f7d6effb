#include "widgets/timeline/SceneRuler.h"

#include "widgets/Theme.h"
#include "widgets/timeline/TimeField.h"
#include "widgets/timeline/TimelineDrags.h"
#include "widgets/timeline/TimelineEdits.h"

#include <QKeyEvent>
#include <QPainter>

namespace sough {

SceneRuler::SceneRuler(TimelineState &state) : TimeView(state.span), m_state(state)
{
    theme::describe(this, tr("Ruler of the scene"),
                    tr("Click a time to hear the scene from there, or drag to scrub.\n"
                       "Above the times, double-click for a marker, or drag a range to loop and export."));
    setFixedHeight(kStripPx + 19);
    connect(&state, &TimelineState::changed, this, qOverload<>(&QWidget::update));
}

QRectF SceneRuler::flagOf(std::size_t index) const
{
    constexpr double kWidestPx = 160;
    const std::vector<Marker> &markers = m_state.scene().markers;
    const double left = std::round(timeScale().px(markers[index].seconds));
    const double roomPx =
        index + 1 < markers.size() ? timeScale().px(markers[index + 1].seconds) - left - 1 : kWidestPx;
    const double textPx = QFontMetricsF(theme::smallFont()).horizontalAdvance(toQt(markers[index].name)) + 9;
    return {left, 2, std::clamp(std::min(textPx, roomPx), 2.0, kWidestPx), kStripPx - 3};
}

std::optional<Marker> SceneRuler::markerAt(QPointF pixel) const
{
    const std::vector<Marker> &markers = m_state.scene().markers;
    for (std::size_t index = markers.size(); index-- > 0;) {
        if (flagOf(index).adjusted(-3, -2, 0, 1).contains(pixel)) {
            return markers[index];
        }
    }
    return std::nullopt;
}

std::optional<double> SceneRuler::rangePivotAt(QPointF pixel) const
{
    const std::optional<TimeRange> &range = m_state.scene().range;
    const auto isAt = [&](double seconds) { return std::abs(timeScale().px(seconds) - pixel.x()) < 5; };
    if (range && (isAt(range->fromSeconds) || isAt(range->untilSeconds))) {
        return isAt(range->untilSeconds) ? range->fromSeconds : range->untilSeconds;
    }
    return std::nullopt;
}

bool SceneRuler::isInRange(QPointF pixel) const
{
    const std::optional<TimeRange> &range = m_state.scene().range;
    const double seconds = timeScale().value(pixel.x());
    return range && seconds >= range->fromSeconds && seconds <= range->untilSeconds;
}

double SceneRuler::secondsAt(const Pointer &pointer, const Snapping &snapping) const
{
    const double seconds = timeScale().heldValue(pointer.at.x());
    const bool snaps = m_state.snaps && !pointer.keys.testFlag(Qt::ShiftModifier);
    return std::clamp(snaps ? snapping.snapped(seconds) : seconds, 0.0, kMaxRenderSeconds);
}

Drag SceneRuler::press(const Pointer &pointer)
{
    if (pointer.at.x() < plot().left() - 3) {
        return {};
    }
    if (pointer.at.y() >= kStripPx) {
        Snapping snapping = m_state.snapping();
        std::erase(snapping.targets, m_state.sceneState.seconds);
        emit scrubbed(secondsAt(pointer, snapping), false);
        return dragOrClick(
            pointer, [this](const Pointer &to) { emit scrubbed(timeScale().heldValue(to.at.x()), true); }, nullptr);
    }
    const std::optional<Marker> marker = markerAt(pointer.at);
    return marker ? dragMarker(pointer, *marker) : dragRange(pointer);
}

Drag SceneRuler::dragMarker(const Pointer &pointer, const Marker &marker)
{
    m_state.choose({.marker = marker});
    Snapping snapping = m_state.snapping();
    std::erase(snapping.targets, marker.seconds);
    const QPointF grip(pointer.at.x() - timeScale().px(marker.seconds), 0);
    const auto move = [this, marker, snapping, grip](const Pointer &to) {
        const Marker moved{.seconds = secondsAt({.at = to.at - grip, .keys = to.keys}, snapping), .name = marker.name};
        m_state.choose({.marker = moved});
        emit m_state.sceneState.edited(tr("Move Marker"), [marker, moved](Scene &scene) {
            if (removeMarker(scene, marker)) {
                addMarker(scene, moved);
            }
        });
    };
    return dragOrClick(pointer, move, [this, marker] { emit scrubbed(marker.seconds, false); });
}

Drag SceneRuler::dragRange(const Pointer &pointer)
{
    const Snapping snapping = m_state.snapping();
    const double pivotSeconds = rangePivotAt(pointer.at).value_or(secondsAt(pointer, snapping));
    m_state.choose({.range = isInRange(pointer.at)});
    const auto move = [this, snapping, pivotSeconds](const Pointer &to) {
        m_state.choose({.range = true});
        emit m_state.sceneState.edited(tr("Set Range"), [range = rangeBetween(pivotSeconds, secondsAt(to, snapping))](
                                                            Scene &scene) { scene.range = range; });
    };
    return dragOrClick(pointer, move, nullptr);
}

bool SceneRuler::doubleClick(const Pointer &pointer)
{
    if (pointer.at.y() >= kStripPx || pointer.at.x() < plot().left() - 3) {
        return false;
    }
    if (!markerAt(pointer.at)) {
        TimelineEdits(m_state).addMarker(secondsAt(pointer, m_state.snapping()));
    }
    emit m_state.typingWanted();
    return true;
}

/// A context menu is for the marker or the range that it was asked on.
void SceneRuler::mousePressEvent(QMouseEvent *event)
{
    if (event->button() == Qt::RightButton && !isDragging()) {
        const std::optional<Marker> marker = markerAt(event->position());
        m_state.choose({.marker = marker, .range = !marker && isInRange(event->position())});
    }
    TimeView::mousePressEvent(event);
}

void SceneRuler::hover(const Pointer &pointer)
{
    if (isDragging()) {
        return;
    }
    const bool inStrip = pointer.at.y() < kStripPx;
    const std::optional<Marker> marker = markerAt(pointer.at);
    const bool resizes = inStrip && !marker && rangePivotAt(pointer.at);
    setCursor(resizes ? Qt::SplitHCursor : (inStrip && !marker ? Qt::ArrowCursor : Qt::PointingHandCursor));
    const QString time =
        timeText(marker ? marker->seconds : timeScale().heldValue(pointer.at.x()), m_state.timecode(), 2);
    if (marker) {
        emit pointed(
            tr("%1, at %2. Click to go there, drag to move, double-click to name").arg(toQt(marker->name), time));
    } else {
        emit pointed(inStrip ? tr("%1. Drag a range to loop and export, or double-click for a marker").arg(time)
                             : time);
    }
}

bool SceneRuler::event(QEvent *event)
{
    // F2 is otherwise a source's.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent *>(event)->key() == Qt::Key_F2 &&
        m_state.chosen().marker) {
        event->accept();
        return true;
    }
    return TimeView::event(event);
}

/// The arrows move the playhead or, with Ctrl, the selected marker.
void SceneRuler::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    const std::optional<Marker> marker = m_state.chosen().marker;
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        const TimeGrid grid = m_state.grid();
        const auto stepped = [&](double seconds) {
            return grid.nearest(seconds + (key == Qt::Key_Left ? -0.51 : 0.51) * grid.stepSeconds);
        };
        if (marker && event->modifiers().testFlag(Qt::ControlModifier)) {
            TimelineEdits(m_state).changeMarker(tr("Move Marker"),
                                                Marker{.seconds = stepped(marker->seconds), .name = marker->name});
        } else {
            emit scrubbed(stepped(m_state.sceneState.seconds), false);
            setAccessibleDescription(timeText(m_state.sceneState.seconds, m_state.timecode(), 2));
        }
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_F2) {
        m_state.choose({.marker = marker, .range = !marker && m_state.scene().range});
        emit m_state.typingWanted();
    } else {
        TimeView::keyPressEvent(event);
    }
}

void SceneRuler::paintStrip(QPainter &painter) const
{
    const Scene &scene = m_state.scene();
    const Scale times = timeScale();
    if (const std::optional<TimeRange> &range = scene.range) {
        const double left = std::round(std::max(times.px(range->fromSeconds), 0.0));
        const double right = std::round(std::clamp(times.px(range->untilSeconds), left, width() + 9.0));
        const QRectF band(left, 1, right - left, kStripPx - 1);
        painter.fillRect(band, theme::faded(theme::kAccent, m_state.chosen().range ? 0.5 : 0.28));
        painter.fillRect(QRectF(band.left(), 1, 2, band.height()) & band, theme::kAccent);
        painter.fillRect(QRectF(band.right() - 2, 1, 2, band.height()) & band, theme::kAccent);
    }
    for (std::size_t index = 0; index < scene.markers.size(); ++index) {
        const Marker &marker = scene.markers[index];
        if (const double x = times.px(marker.seconds); x < 0 || x > width()) {
            continue;
        }
        const QRectF flag = flagOf(index);
        painter.fillRect(flag, marker == m_state.chosen().marker ? theme::kText : theme::kWarning);
        painter.fillRect(QRectF(flag.left(), 2, 1, height()), theme::kWarning);
        painter.setPen(theme::kCanvas);
        painter.drawText(flag.adjusted(4, 0, 0, 0), Qt::AlignVCenter | Qt::TextSingleLine,
                         painter.fontMetrics().elidedText(toQt(marker.name), Qt::ElideRight, qRound(flag.width()) - 5));
    }
}

void SceneRuler::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kPanel);
    painter.setFont(theme::smallFont());
    painter.setPen(hasFocus() ? theme::kText : theme::kDimText);
    const Timecode *const timecode = m_state.timecode();
    const QRect label(0, 0, plot().left() - 8, kStripPx);
    painter.drawText(label, Qt::AlignRight | Qt::AlignVCenter, tr("Markers and range"));
    painter.drawText(label.translated(0, kStripPx), Qt::AlignRight | Qt::AlignVCenter,
                     timecode != nullptr ? tr("Timecode at %1").arg(toQt(timecode->rate.name()))
                                         : tr("Minutes and seconds"));
    painter.setClipRect(plot());
    painter.fillRect(0, 1, width(), kStripPx - 1, theme::kGrid);
    const Scale times = timeScale();
    const TimeGrid grid = m_state.grid();
    for (const double seconds : grid.lines(times, grid.stepSeconds)) {
        painter.fillRect(qRound(times.px(seconds)), height() - 3, 1, 3, theme::kEdge);
    }
    painter.setPen(theme::kDimText);
    const int decimals = std::max(static_cast<int>(std::ceil(-std::log10(grid.labelSeconds) - 1e-6)), 0);
    for (const double seconds : grid.lines(times, grid.labelSeconds)) {
        const QString text = timeText(seconds, timecode, decimals);
        const int x = qRound(times.px(seconds));
        painter.fillRect(x, kStripPx + 4, 1, height(), theme::kEdge);
        if (x + painter.fontMetrics().horizontalAdvance(text) + 4 < width()) {
            painter.drawText(x + 4, kStripPx + 13, text);
        }
    }
    paintStrip(painter);
    paintPlayhead(painter);
}

} // namespace sough
