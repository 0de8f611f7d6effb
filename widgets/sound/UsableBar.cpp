#include "widgets/sound/UsableBar.h"

#include "core/models/Models.h"
#include "core/models/usable/PartChanges.h"
#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

/// The columns of a view that a range covers: at least one, unless it is out of sight.
QRect columnsOf(const TimeRange &range, const TimeView &view)
{
    const auto column = [&view](double seconds) {
        return qRound(std::clamp(view.timeScale().px(seconds), -8.0, view.width() + 8.0));
    };
    const int left = column(range.fromSeconds);
    return {left, 0, std::max(column(range.untilSeconds) - left, 1), view.height()};
}

} // namespace

UsableBar::UsableBar(SoundViewState &state) : TimeView(state.span), m_state(state)
{
    theme::describe(this, tr("Usable parts"),
                    tr("The parts that loops and endless playback keep to. Drag a bar or its end.\n"
                       "In a gap, drag out a new part, or double-click to close it."));
    setFixedHeight(13);
    setFocusPolicy(Qt::ClickFocus);
    connect(&state, &SoundViewState::pictureChanged, this, qOverload<>(&QWidget::update));
}

bool UsableBar::takes(QPointF pixel) const
{
    return m_state.hasMovableParts() && pixel.x() >= plot().left() - 4;
}

UsableBar::Grip UsableBar::gripAt(const UsableParts &parts, double x) const
{
    Grip grip;
    double nearestPx = 6;
    for (std::size_t index = 0; index < parts.ranges().size(); ++index) {
        const double left = timeScale().px(parts.ranges()[index].fromSeconds);
        const double right = timeScale().px(parts.ranges()[index].untilSeconds);
        if (const double px = std::min(std::abs(x - left), std::abs(x - right)); px < nearestPx) {
            nearestPx = px;
            grip = {.part = index, .edge = x < (left + right) / 2 ? UsableParts::Edge::Start : UsableParts::Edge::End};
        } else if (!grip.edge && x > left && x < right) {
            grip.part = index;
        }
    }
    return grip;
}

/// Parts that are as they were leave the sound itself, and so no undo step.
void UsableBar::offer(const QString &name, const SoundPtr &sound, const UsableParts &parts)
{
    emit m_state.edited(name, parts == usablePartsOf(*sound) ? sound : withUsableParts(*sound, parts));
}

Drag UsableBar::press(const Pointer &pointer)
{
    if (!takes(pointer.at)) {
        return {};
    }
    const SoundPtr sound = m_state.sound();
    const UsableParts parts = usablePartsOf(*sound);
    const Grip grip = gripAt(parts, pointer.at.x());
    return {.move = [this, sound, parts, grip, from = timeScale().value(pointer.at.x())](const Pointer &to) {
        const double until = timeScale().value(to.at.x());
        if (!grip.part) {
            offer(tr("Add Usable Part"), sound,
                  parts.including({.fromSeconds = std::min(from, until), .untilSeconds = std::max(from, until)}));
        } else if (grip.edge) {
            const TimeRange &range = parts.ranges()[*grip.part];
            const double seconds = grip.edge == UsableParts::Edge::Start ? range.fromSeconds : range.untilSeconds;
            offer(tr("Trim Usable Part"), sound, parts.withEdgeAt(*grip.part, *grip.edge, seconds + (until - from)));
        } else {
            offer(tr("Move Usable Part"), sound, movedPart(parts, *grip.part, until - from));
        }
    }};
}

bool UsableBar::doubleClick(const Pointer &pointer)
{
    if (!takes(pointer.at)) {
        return false;
    }
    const SoundPtr sound = m_state.sound();
    const UsableParts parts = usablePartsOf(*sound);
    const double x = pointer.at.x();
    const std::vector<TimeRange> gaps = parts.excluded();
    // A gap may be narrower than the pointer can hit.
    const std::vector<TimeRange>::const_iterator gap = std::ranges::find_if(gaps, [&](const TimeRange &range) {
        return x > timeScale().px(range.fromSeconds) - 2 && x < timeScale().px(range.untilSeconds) + 2;
    });
    if (gap != gaps.end()) {
        offer(tr("Include"), sound, parts.including(*gap));
    }
    return gap != gaps.end();
}

void UsableBar::hover(const Pointer &pointer)
{
    if (!takes(pointer.at)) {
        unsetCursor();
        const QString why = m_state.isLive()
                                ? tr("A live sound never comes round again. Freeze it to leave parts out")
                                : tr("These parts went into the texture's statistics. Analyse Again can choose others");
        emit pointed(m_state.sound() && !m_state.hasMovableParts() ? why : QString());
        return;
    }
    const UsableParts parts = usablePartsOf(*m_state.sound());
    const Grip grip = gripAt(parts, pointer.at.x());
    if (!isDragging()) {
        const Qt::CursorShape within = grip.part ? Qt::OpenHandCursor : Qt::CrossCursor;
        setCursor(grip.edge ? Qt::SizeHorCursor : within);
    }
    if (!grip.part) {
        emit pointed(tr("Left out of loops and endless playback. Double-click to include it"));
        return;
    }
    const TimeRange &range = parts.ranges()[*grip.part];
    emit pointed(tr("Usable from %1 to %2").arg(clockText(range.fromSeconds, 3), clockText(range.untilSeconds, 3)));
}

void UsableBar::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kPanel);
    if (!m_state.sound()) {
        return;
    }
    painter.setClipRect(plot());
    painter.fillRect(plot(), theme::kCanvas);
    paintExcluded(painter, m_state, *this);
    painter.setFont(theme::smallFont());
    const bool movable = m_state.hasMovableParts();
    painter.setPen(movable ? theme::kText : theme::kDimText);
    const QString word = m_state.isLive() ? tr("live, in the scene's time") : tr("usable");
    const UsableParts parts = usablePartsOf(*m_state.sound());
    for (const TimeRange &range : parts.ranges()) {
        const QRect bar = columnsOf(range, *this);
        painter.fillRect(bar, movable ? theme::kDeepAccent : theme::kControl);
        if (movable) {
            const int handlePx = std::clamp(bar.width() / 3, 1, 3);
            painter.fillRect(bar.left(), 0, handlePx, height(), theme::kAccent);
            painter.fillRect(bar.right() + 1 - handlePx, 0, handlePx, height(), theme::kAccent);
        }
        if (const QRect room = bar.intersected(plot()).adjusted(7, 0, -7, 0);
            room.width() >= painter.fontMetrics().horizontalAdvance(word)) {
            painter.drawText(room, Qt::AlignVCenter, word);
        }
    }
    paintPlayhead(painter);
}

void paintExcluded(QPainter &painter, const SoundViewState &state, const TimeView &view)
{
    for (const TimeRange &gap : state.sound()->layers().usable.excluded()) {
        const QRect columns = columnsOf(gap, view);
        painter.fillRect(columns, theme::faded(theme::kCanvas, 0.25));
        painter.fillRect(columns, QBrush(theme::faded(theme::kText, 0.3), Qt::BDiagPattern));
    }
}

} // namespace sough
