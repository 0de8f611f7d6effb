#include "widgets/scene/Timeline.h"

#include "core/base/Limits.h"
#include "core/edit/LiveSources.h"
#include "core/models/usable/Circuit.h"
#include "core/scene/Repeats.h"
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

void Timeline::fill(QPainter &painter, const Source &source, int top, const TimeRange &times, double opacity) const
{
    const Scale scale = timeScale();
    const QColor colour = source.mute ? theme::kEdge.lighter(130) : theme::sourceColour(source.id);
    const double fromPx = scale.px(times.fromSeconds);
    const double left = std::round(std::max(fromPx, scale.fromPx));
    const double right = std::round(std::min(std::max(scale.px(times.untilSeconds), fromPx + 2), scale.untilPx));
    painter.fillRect(QRectF(left, top + 3, std::max(right - left, 0.0), kRowPx - 6), theme::faded(colour, opacity));
}

void Timeline::paintRepeats(QPainter &painter, const Source &source, int top) const
{
    constexpr double kLeastGapPx = 3;
    const Scene &scene = *m_state.scene;
    const Scale times = timeScale();
    const Gaps gaps = source.every.value_or(Gaps());
    if (gaps.leastSeconds + gaps.mostSeconds < 2 * kLeastGapPx * times.perPx()) {
        fill(painter, source, top, {.fromSeconds = source.startSeconds, .untilSeconds = times.until}, 0.55);
        return;
    }
    const std::int64_t first = repeatAt(source, scene.seed, times.from) - static_cast<std::int64_t>(overlapOf(source));
    const std::int64_t last = repeatAt(source, scene.seed, times.until);
    Source played = source;
    for (std::int64_t repeat = std::max<std::int64_t>(first, 0); repeat <= last; ++repeat) {
        shapeRepeat(source, scene.seed, repeat, played);
        const double start = played.startSeconds;
        fill(painter, source, top, {.fromSeconds = start, .untilSeconds = played.endSeconds(&scene.listener)}, 0.4);
        fill(painter, source, top, {.fromSeconds = start, .untilSeconds = start}, 1);
    }
}

void Timeline::paintPasses(QPainter &painter, const Source &source, int top) const
{
    const Scene &scene = *m_state.scene;
    const Scale times = timeScale();
    const bool once = source.playback == Playback::Once;
    // Such a sound has no first pass.
    const bool runsOn = !once && isLive(source) && !isOneShot(source);
    const double endSeconds = runsOn ? times.until : firstEndSeconds(scene, source);
    fill(painter, source, top, {.fromSeconds = source.startSeconds, .untilSeconds = endSeconds}, 0.55);
    if (once || runsOn) {
        return;
    }
    fill(painter, source, top, {.fromSeconds = endSeconds, .untilSeconds = times.until}, 0.25);
    if ((source.playback == Playback::Loop || isLive(source)) && source.sound && source.stretch.isConstant()) {
        const double lapSeconds =
            isLive(source) ? source.soundSeconds(&scene.listener) : Circuit(source.sound->layers()).loopSeconds();
        const double passSeconds = lapSeconds * repeatOf(source, scene.seed, 0).stretch.valueAt(0);
        const double firstSeconds =
            source.startSeconds + passSeconds * (1 - std::fmod(source.offsetSeconds, lapSeconds) / lapSeconds);
        const Scale passes{.from = std::max(times.from - firstSeconds, 0.0), .until = times.until - firstSeconds};
        for (const double seconds :
             passSeconds > 6 * times.perPx() ? passes.ticks(passSeconds) : std::vector<double>()) {
            painter.fillRect(QRectF(std::round(times.px(firstSeconds + seconds)), top, 1, kRowPx), theme::kCanvas);
        }
    }
}

void Timeline::paintBar(QPainter &painter, const Source &source, int top) const
{
    source.repeats() ? paintRepeats(painter, source, top) : paintPasses(painter, source, top);
    const Scale times = timeScale();
    const auto paintKeys = [&](const Field<Source> &field) {
        const Curve &curve = source.*field.curve;
        for (const Curve::Point &key : curve.points()) {
            if (!curve.followsPlace() && key.at >= times.from && key.at <= times.until) {
                painter.fillRect(QRectF(std::round(times.px(key.at)) - 1, top + 8, 3, kRowPx - 16), Qt::white);
            }
        }
    };
    std::ranges::for_each(kSourceFields, paintKeys);
    std::ranges::for_each(source.controls(), paintKeys);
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
