#include "widgets/TimeSpan.h"

#include "widgets/Theme.h"

#include <QPainter>
#include <QScrollBar>

#include <QGuiApplication>
#include <cmath>
#include <utility>

namespace sough {

Scale TimeSpan::scale(int widthPx) const
{
    return {.from = m_fromSeconds,
            .until = m_untilSeconds,
            .fromPx = static_cast<double>(m_gutterPx),
            .untilPx = static_cast<double>(std::max(widthPx, m_gutterPx + 1))};
}

void TimeSpan::setClock(double originSeconds, double stretch)
{
    if (originSeconds != m_originSeconds || stretch != m_stretch) {
        m_originSeconds = originSeconds;
        m_stretch = stretch;
        emit moved();
    }
}

void TimeSpan::setLength(double seconds)
{
    seconds = std::max(seconds, 1e-3);
    if (seconds != m_lengthSeconds) {
        const double shownSeconds = m_untilSeconds - m_fromSeconds;
        const bool whole = shownSeconds >= m_lengthSeconds;
        m_lengthSeconds = seconds;
        show(m_fromSeconds, whole ? seconds : shownSeconds);
    }
}

void TimeSpan::setPlayhead(double seconds)
{
    if (seconds != m_playheadSeconds) {
        const auto isShown = [this](double time) { return time >= m_fromSeconds && time <= m_untilSeconds; };
        // The view turns a page when the playhead leaves it, but never under a drag.
        if (isShown(std::exchange(m_playheadSeconds, seconds)) && !isShown(seconds) && seconds <= m_lengthSeconds &&
            QGuiApplication::mouseButtons() == Qt::NoButton) {
            show(seconds, m_untilSeconds - m_fromSeconds);
        }
        emit playheadMoved();
    }
}

void TimeSpan::show(double fromSeconds, double spanSeconds)
{
    spanSeconds = std::min(spanSeconds, m_lengthSeconds);
    m_fromSeconds = std::clamp(fromSeconds, 0.0, m_lengthSeconds - spanSeconds);
    m_untilSeconds = m_fromSeconds + spanSeconds;
    emit moved();
}

void TimeSpan::zoom(double aboutSeconds, double factor)
{
    constexpr double kShortestSeconds = 0.01;
    const double before = m_untilSeconds - m_fromSeconds;
    const double after = std::max(before / factor, kShortestSeconds);
    aboutSeconds = std::clamp(aboutSeconds, m_fromSeconds, m_untilSeconds);
    show(aboutSeconds - (aboutSeconds - m_fromSeconds) * after / before, after);
}

TimeView::TimeView(TimeSpan &span) : m_span(span)
{
    connect(&span, &TimeSpan::moved, this, [this] {
        followPlayhead();
        update();
    });
    connect(&span, &TimeSpan::playheadMoved, this, &TimeView::followPlayhead);
}

/// Repaints only the two strips that change.
void TimeView::followPlayhead()
{
    update(m_playheadPx - 1, 0, 3, height());
    m_playheadPx = static_cast<int>(std::clamp(timeScale().px(m_span.playheadSeconds()), -10.0, width() + 10.0));
    update(m_playheadPx - 1, 0, 3, height());
}

void TimeView::resizeEvent(QResizeEvent * /*event*/)
{
    followPlayhead();
}

void TimeView::paintPlayhead(QPainter &painter) const
{
    if (m_playheadPx >= m_span.gutterPx()) {
        painter.fillRect(m_playheadPx, 0, 1, height(), theme::kText);
    }
}

bool TimeView::zoom(QPointF about, double factor)
{
    m_span.zoom(timeScale().value(about.x()), factor);
    return true;
}

bool TimeView::pan(QPointF byPx)
{
    m_span.show(m_span.fromSeconds() - byPx.x() * timeScale().perPx(), m_span.untilSeconds() - m_span.fromSeconds());
    return true;
}

TimeRuler::TimeRuler(TimeSpan &span) : TimeView(span)
{
    setFixedHeight(20);
    setFocusPolicy(Qt::ClickFocus);
    setCursor(Qt::PointingHandCursor);
}

Drag TimeRuler::press(const Pointer &pointer)
{
    emit scrubbed(timeScale().heldValue(pointer.at.x()), false);
    return {.move = [this](const Pointer &to) { emit scrubbed(timeScale().heldValue(to.at.x()), true); }};
}

void TimeRuler::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kPanel);
    painter.setFont(theme::smallFont());
    Scale scale = timeScale();
    scale.from = span().clockAt(scale.from);
    scale.until = span().clockAt(scale.until);
    const double step = scale.clockStep();
    for (const double seconds : scale.ticks(step / 5)) {
        painter.fillRect(QRectF(scale.px(seconds), height() - 3, 1, 3), theme::kEdge);
    }
    painter.setPen(theme::kDimText);
    for (const double seconds : scale.ticks(step)) {
        const QString label = clockText(seconds, std::max(static_cast<int>(std::ceil(-std::log10(step) - 1e-6)), 0));
        painter.fillRect(QRectF(scale.px(seconds), 5, 1, height()), theme::kEdge);
        if (seconds >= 0 && scale.px(seconds) + painter.fontMetrics().horizontalAdvance(label) + 4 < width()) {
            painter.drawText(QPointF(scale.px(seconds) + 4, 13), label);
        }
    }
    paintPlayhead(painter);
}

QWidget *scrollBarFor(TimeSpan &span)
{
    constexpr int kSteps = 100'000'000;
    QScrollBar *const bar = new QScrollBar(Qt::Horizontal);
    bar->setEnabled(false);
    QObject::connect(&span, &TimeSpan::moved, bar, [bar, &span] {
        const QSignalBlocker quiet(bar);
        const int page = qRound(kSteps * (span.untilSeconds() - span.fromSeconds()) / span.lengthSeconds());
        bar->setRange(0, kSteps - page);
        bar->setPageStep(page);
        bar->setSingleStep(page / 10);
        bar->setValue(qRound(kSteps * span.fromSeconds() / span.lengthSeconds()));
        bar->setEnabled(page < kSteps);
    });
    QObject::connect(bar, &QScrollBar::valueChanged, &span, [&span](int value) {
        span.show(span.lengthSeconds() * value / kSteps, span.untilSeconds() - span.fromSeconds());
    });
    return bar;
}

} // namespace sough
