#include "widgets/scene/Timeline.h"

#include "core/base/Limits.h"
#include "core/models/usable/Circuit.h"
#include "widgets/Theme.h"

#include <QPainter>
#include <QScrollBar>
#include <QWheelEvent>

namespace sough {

Timeline::Timeline(SceneViewState &state, TimeSpan &span)
    : TimeView(span), m_state(state), m_scrollBar(new QScrollBar(Qt::Vertical, this))
{
    setAccessibleName(tr("Timeline"));
    setMinimumHeight(2 * kRowPx);
    connect(m_scrollBar, &QScrollBar::valueChanged, this, qOverload<>(&QWidget::update));
    connect(&state, &SceneViewState::changed, this, &Timeline::fitScrollBar);
}

void Timeline::fitScrollBar()
{
    m_scrollBar->setGeometry(width() - 8, 0, 8, height());
    m_scrollBar->setRange(0, std::max(static_cast<int>(m_state.scene->sources.size()) * kRowPx - height(), 0));
    m_scrollBar->setPageStep(height());
    m_scrollBar->setSingleStep(kRowPx);
    m_scrollBar->setVisible(m_scrollBar->maximum() > 0);
    update();
}

void Timeline::resizeEvent(QResizeEvent *event)
{
    fitScrollBar();
    TimeView::resizeEvent(event);
}

void Timeline::wheelEvent(QWheelEvent *event)
{
    if (event->position().x() < plot().left()) {
        m_scrollBar->setValue(m_scrollBar->value() - event->angleDelta().y() / 2);
    } else {
        TimeView::wheelEvent(event);
    }
}

const Source *Timeline::sourceAt(double y) const
{
    const std::size_t row = static_cast<std::size_t>(std::max(y + m_scrollBar->value(), 0.0) / kRowPx);
    return row < m_state.scene->sources.size() ? &m_state.scene->sources[row] : nullptr;
}

Drag Timeline::press(const Pointer &pointer)
{
    const Source *const source = sourceAt(pointer.at.y());
    if (source == nullptr) {
        emit m_state.selected({});
        return {};
    }
    const bool keeps =
        pointer.keys.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier) || m_state.selection.contains(source->id);
    Selection selection = keeps ? m_state.selection : Selection();
    selection.insert(source->id);
    emit m_state.selected(selection);
    if (pointer.at.x() < plot().left()) {
        return {};
    }
    // The scale is that of the press: moving an entry can lengthen the scene.
    return {.move = [this, selection, pointer, perPx = timeScale().perPx()](const Pointer &to) {
        emit m_state.edited(tr("Move Entry"),
                            forSources(selection, [bySeconds = (to.at.x() - pointer.at.x()) * perPx](Source &each) {
                                each.startSeconds = std::clamp(each.startSeconds + bySeconds, 0.0, kMaxRenderSeconds);
                            }));
    }};
}

void Timeline::hover(const Pointer &pointer)
{
    const Source *const source = pointer.at.x() >= plot().left() ? sourceAt(pointer.at.y()) : nullptr;
    setCursor(source != nullptr ? Qt::SizeHorCursor : Qt::ArrowCursor);
    emit pointed(source != nullptr ? tr("Enters at %1. Drag to move").arg(clockText(source->startSeconds, 2))
                                   : QString());
}

void Timeline::paintBar(QPainter &painter, const Source &source, int top) const
{
    const Scale times = timeScale();
    const QColor colour = source.mute ? theme::kEdge.lighter(130) : theme::sourceColour(source.id);
    const auto fill = [&](double fromSeconds, double untilSeconds, double opacity) {
        const double left = std::round(std::max(times.px(fromSeconds), times.fromPx));
        const double right =
            std::round(std::min(std::max(times.px(untilSeconds), times.px(fromSeconds) + 2), times.untilPx));
        painter.fillRect(QRectF(left, top + 3, std::max(right - left, 0.0), kRowPx - 6), theme::faded(colour, opacity));
    };
    const double endSeconds = source.endSeconds();
    fill(source.startSeconds, endSeconds, 0.55);
    if (source.playback != Playback::Once) {
        fill(endSeconds, times.until, 0.25);
    }
    if (source.playback == Playback::Loop && source.sound && source.stretch.isConstant()) {
        const double lapSeconds = Circuit(source.sound->layers()).loopSeconds();
        const double passSeconds = lapSeconds * source.stretch.valueAt(0);
        const double firstSeconds =
            source.startSeconds + passSeconds * (1 - std::fmod(source.offsetSeconds, lapSeconds) / lapSeconds);
        const Scale passes{.from = std::max(times.from - firstSeconds, 0.0), .until = times.until - firstSeconds};
        for (const double seconds :
             passSeconds > 6 * times.perPx() ? passes.ticks(passSeconds) : std::vector<double>()) {
            painter.fillRect(QRectF(std::round(times.px(firstSeconds + seconds)), top, 1, kRowPx), theme::kCanvas);
        }
    }
    for (const Field<Source> &field : kSourceFields) {
        const Curve &curve = source.*field.curve;
        for (const Curve::Point &key : curve.points()) {
            if (!curve.followsPlace() && key.at >= times.from && key.at <= times.until) {
                painter.fillRect(QRectF(std::round(times.px(key.at)) - 1, top + 8, 3, kRowPx - 16), Qt::white);
            }
        }
    }
}

void Timeline::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kPanel);
    painter.fillRect(plot(), theme::kCanvas);
    for (int top = -(m_scrollBar->value() % kRowPx); top < height(); top += kRowPx) {
        const Source *const source = sourceAt(top);
        if (source == nullptr) {
            break;
        }
        if (m_state.selection.contains(source->id)) {
            painter.fillRect(0, top, plot().left(), kRowPx, theme::kDeepAccent);
            painter.fillRect(plot().left(), top, width(), kRowPx, theme::kGrid);
        }
        painter.setPen(theme::kText);
        painter.drawText(QRect(8, top, plot().left() - 12, kRowPx), Qt::AlignVCenter,
                         fontMetrics().elidedText(toQt(source->name), Qt::ElideRight, plot().left() - 12));
        paintBar(painter, *source, top);
    }
    if (m_state.scene->sources.empty()) {
        paintHint(painter, tr("Each source that you add gets a row here."));
    }
    paintPlayhead(painter);
}

} // namespace sough
