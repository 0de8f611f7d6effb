#include "widgets/timeline/Timeline.h"

#include "widgets/Theme.h"
#include "widgets/timeline/TimelineDrags.h"
#include "widgets/timeline/TimelineEdits.h"
#include "widgets/timeline/TimelineKeys.h"
#include "widgets/timeline/TimelinePainter.h"

#include <QMenu>
#include <QScrollBar>
#include <QWheelEvent>

namespace sough {

Timeline::Timeline(TimelineState &state)
    : TimeView(state.span), m_state(state), m_scrollBar(new QScrollBar(Qt::Vertical, this))
{
    setAccessibleName(tr("Timeline"));
    setMinimumHeight(2 * TimelineState::kBarPx);
    m_scrollBar->setCursor(Qt::ArrowCursor);
    connect(m_scrollBar, &QScrollBar::valueChanged, this, qOverload<>(&QWidget::update));
    connect(&m_traces, &LevelTraces::traced, this, qOverload<>(&QWidget::update));
    connect(&state, &TimelineState::changed, this, &Timeline::refresh);
    connect(&state, &TimelineState::revealWanted, this, &Timeline::reveal);
    connect(&state, &TimelineState::lanesWanted, this, &Timeline::offerLanes);
    connect(&state.sceneState, &SceneViewState::ticked, this, &Timeline::followTime);
}

TimelineMap Timeline::map() const
{
    return TimelineMap(m_state, size(), m_scrollBar->value(), isDragging() ? m_pressed.get() : nullptr);
}

void Timeline::refresh()
{
    if (!isVisible()) {
        return;
    }
    const TimelineState::Row &last = m_state.rows().back();
    m_scrollBar->setGeometry(width() - 8, 0, 8, height());
    m_scrollBar->setRange(0, std::max(last.topPx + last.heightPx - height(), 0));
    m_scrollBar->setPageStep(height());
    m_scrollBar->setSingleStep(TimelineState::kBarPx);
    m_scrollBar->setVisible(m_scrollBar->maximum() > 0);
    if (!isDragging()) {
        m_pressed.reset();
    }
    update();
}

/// Nothing moves under a drag.
void Timeline::reveal(const LaneId &lane)
{
    if (!isVisible() || isDragging()) {
        return;
    }
    const std::vector<TimelineState::Row> &rows = m_state.rows();
    if (const std::vector<TimelineState::Row>::const_iterator row =
            std::ranges::find(rows, lane, &TimelineState::Row::lane);
        row != rows.end()) {
        m_scrollBar->setValue(
            std::min(std::max(m_scrollBar->value(), row->topPx + row->heightPx - height()), row->topPx));
    }
}

/// Repaints what moves with the time, other than the playhead: a fader that has keys, and a lane that follows a place.
void Timeline::followTime()
{
    for (const PlacedRow &row : isVisible() ? map().rows : std::vector<PlacedRow>()) {
        if (row.isBar() ? !row.curve->isConstant() : !row.isOverTime()) {
            update(row.rect);
        }
    }
}

void Timeline::offerLanes()
{
    const SourceId owner = m_state.current().owner;
    QMenu *const menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setAccessibleName(tr("Lanes"));
    for (const LaneId &lane : lanesOf(m_state.scene(), owner)) {
        const bool isKeyed = !curveOf(m_state.scene(), lane)->isConstant();
        const bool isShown = m_state.isOpen(lane) && !m_state.isFolded(owner);
        QAction *const action = menu->addAction(m_state.specOf(lane).label + (isKeyed ? " ◆" : ""));
        action->setCheckable(true);
        action->setChecked(isShown);
        connect(action, &QAction::triggered, this, [this, lane, isShown] {
            m_state.setOpen(lane, !isShown);
            if (m_state.isOpen(lane)) {
                m_state.setCurrent(lane);
                reveal(lane);
            }
            setFocus();
        });
    }
    reveal({.owner = owner});
    const TimelineMap shown = map();
    const PlacedRow *const row = shown.find({.owner = owner});
    menu->popup(mapToGlobal(QPoint(TimelineState::kGutterPx, row != nullptr ? row->rect.top() : 0)));
}

Drag Timeline::press(const Pointer &pointer)
{
    using enum TimelineMap::Part;
    const std::shared_ptr<const TimelineMap> pressed = std::make_shared<TimelineMap>(map());
    const TimelineMap::Spot spot = pressed->spotAt(pointer.at);
    const TimelineDrags drags(m_state, pressed, pointer);
    const TimelineDrags::BoxSink showBox = [this](const QRectF &box) {
        m_box = box;
        update();
    };
    const LaneId lane = spot.row != nullptr ? spot.row->lane : LaneId();
    Drag drag;
    if (spot.part == Fold) {
        m_state.setFolded(lane.owner, !m_state.isFolded(lane.owner));
    } else if (spot.part == Button && lane.field != nullptr) {
        m_state.setOpen(lane, false);
    } else if (spot.part == Button) {
        m_state.setCurrent(lane);
        drag = dragOrClick(pointer, nullptr, [this] { offerLanes(); });
    } else if (spot.part == Title && lane.field != nullptr) {
        m_state.setCurrent(lane);
        m_state.choose({.keys = allKeys(m_state.scene(), lane)});
    } else if (spot.part == Title || spot.part == Bar) {
        drag = drags.moveBar();
    } else if (spot.part == Handle || spot.part == Fader) {
        drag = spot.part == Handle ? drags.moveHandle() : drags.moveFader();
    } else if (spot.part == Lane || spot.part == Key) {
        drag = spot.part == Key ? drags.moveKeys() : drags.boxKeys(showBox);
    } else {
        drag = spot.part == Foot ? drags.resizeLane() : drags.boxSources(showBox);
    }
    m_pressed = pressed;
    m_pressedAt = pointer.at;
    m_pressedPart = spot.part;
    return drag;
}

bool Timeline::doubleClick(const Pointer &pointer)
{
    using enum TimelineMap::Part;
    const TimelineMap shown = map();
    const TimelineMap::Spot spot = shown.spotAt(pointer.at);
    const TimelineEdits edits(m_state);
    if (m_pressedPart == Lane) {
        // The first press has added a key, which the second must neither take away nor double.
        return true;
    }
    if (spot.part == Key) {
        m_state.choose({.keys = {{spot.row->lane, {spot.key}}}});
        edits.deleteKeys(tr("Delete Key"));
    } else if (spot.part == Fader) {
        const SourceId owner = spot.row->lane.owner;
        emit m_state.commanded(tr("Reset Fader"),
                               TimelineEdits::movingFaders(owner == kMasterId ? Selection() : Selection{owner},
                                                           -spot.row->curve->valueAt(m_state.sceneState.seconds)));
    } else if (spot.part == Handle && (spot.handle == BarHandle::FadeIn || spot.handle == BarHandle::FadeOut)) {
        edits.moveHandles(spot.handle, spot.handle == BarHandle::FadeIn ? -HUGE_VAL : HUGE_VAL);
    } else {
        return false;
    }
    return true;
}

/// A context menu is for the row that it was asked on.
void Timeline::mousePressEvent(QMouseEvent *event)
{
    if (event->button() == Qt::RightButton && !isDragging()) {
        const TimelineMap shown = map();
        if (const TimelineMap::Spot spot = shown.spotAt(event->position()); spot.row != nullptr) {
            const KeySelection &keys = m_state.chosen().keys;
            const LaneId &lane = spot.row->lane;
            if (spot.part == TimelineMap::Part::Key && !(keys.contains(lane) && keys.at(lane).contains(spot.key))) {
                m_state.choose({.keys = {{lane, {spot.key}}}});
            }
            m_state.setCurrent(lane);
        }
    }
    TimeView::mousePressEvent(event);
}

QString Timeline::wordsFor(const TimelineMap::Spot &spot, QPointF at) const
{
    using enum TimelineMap::Part;
    const PlacedRow &row = *spot.row;
    const auto time = [&](double place) { return row.placeText(place, m_state.timecode()); };
    switch (spot.part) {
    case Fold:
        return tr("Click to fold or unfold its lanes");
    case Button:
        return row.isBar() ? tr("Open a lane of automation") : tr("Close this lane. Its keys stay");
    case Fader:
        return tr("%1: %2. Drag, finely with Shift. Double-click resets")
            .arg(row.spec.label, row.spec.format(row.curve->valueAt(m_state.sceneState.seconds)));
    case Foot:
        return tr("Drag to make the lane taller");
    case Handle:
        if (spot.handle == BarHandle::FadeIn || spot.handle == BarHandle::FadeOut) {
            return (spot.handle == BarHandle::FadeIn ? tr("Fades in over %1 s. Drag to change")
                                                     : tr("Fades out over %1 s. Drag to change"))
                .arg(spot.handle == BarHandle::FadeIn ? row.fadeInSeconds : row.fadeOutSeconds, 0, 'f', 2);
        }
        return (spot.handle == BarHandle::Start ? tr("Starts at %1. Drag to trim") : tr("Ends at %1. Drag to trim"))
            .arg(time(row.secondsOf(spot.handle)));
    case Bar:
        return (row.source != nullptr ? tr("%1 to %2. Drag to move, with Ctrl to copy, with Shift not to snap")
                                      : tr("The whole mix, %1 to %2. Drag a corner to fade it"))
            .arg(time(row.times.fromSeconds), time(row.times.untilSeconds));
    case Key:
        return tr("%1 at %2. Drag to move, double-click to delete")
            .arg(row.spec.format(spot.key.second), time(spot.key.first));
    case Lane:
        return tr("%1 at %2. Click to add a key, drag to select some")
            .arg(row.spec.format(row.valueAt(at.y())), time(row.places.heldValue(at.x())));
    case Title:
        return row.isBar() ? QString() : tr("Click to select all its keys");
    default:
        return {};
    }
}

void Timeline::hover(const Pointer &pointer)
{
    using enum TimelineMap::Part;
    const TimelineMap shown = map();
    TimelineMap::Spot spot = shown.spotAt(pointer.at);
    if (isDragging() && m_pressed) {
        // The words are for what is in hand, wherever the pointer has got to.
        spot = m_pressed->spotAt(m_pressedAt);
        spot.row = spot.row != nullptr && spot.part != Key && spot.part != Lane ? shown.find(spot.row->lane) : nullptr;
    } else if (spot.part == Handle) {
        const bool trims = spot.handle == BarHandle::Start || spot.handle == BarHandle::End;
        setCursor(trims ? Qt::SplitHCursor
                        : (spot.handle == BarHandle::FadeIn ? Qt::SizeFDiagCursor : Qt::SizeBDiagCursor));
    } else {
        static const std::map<TimelineMap::Part, Qt::CursorShape> cursors{
            {Fader, Qt::SizeHorCursor}, {Foot, Qt::SplitVCursor}, {Lane, Qt::CrossCursor}, {Key, Qt::SizeAllCursor}};
        setCursor(cursors.contains(spot.part) ? cursors.at(spot.part) : Qt::ArrowCursor);
    }
    emit pointed(spot.row != nullptr ? wordsFor(spot, pointer.at) : QString());
}

bool Timeline::pan(QPointF byPx)
{
    m_scrollBar->setValue(m_scrollBar->value() - qRound(byPx.y()));
    return TimeView::pan(byPx);
}

void Timeline::wheelEvent(QWheelEvent *event)
{
    if (event->position().x() < plot().left() || event->modifiers().testFlag(Qt::ControlModifier)) {
        m_scrollBar->setValue(m_scrollBar->value() - event->angleDelta().y() / 2);
    } else {
        TimeView::wheelEvent(event);
    }
}

bool Timeline::event(QEvent *event)
{
    if (event->type() == QEvent::Show) {
        refresh();
        reveal(m_state.current());
    } else if (event->type() == QEvent::FocusIn) {
        setAccessibleDescription(TimelineKeys(m_state).describeCurrent());
    }
    return TimeView::event(event);
}

void Timeline::keyPressEvent(QKeyEvent *event)
{
    const TimelineKeys keys(m_state);
    if (isDragging() || !keys.take(*event)) {
        TimeView::keyPressEvent(event);
        return;
    }
    reveal(m_state.current());
    setAccessibleDescription(keys.describeCurrent());
    emit pointed(accessibleDescription());
}

void Timeline::resizeEvent(QResizeEvent *event)
{
    m_state.widthPx = width();
    refresh();
    TimeView::resizeEvent(event);
}

void Timeline::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    const TimelineMap shown = map();
    TimelinePainter(painter, m_state, shown, m_traces).paint(rect(), hasFocus());
    if (m_state.scene().sources.empty()) {
        paintHint(painter, tr("Each source that you add gets a row here."));
    }
    if (!m_box.isNull()) {
        painter.setPen(theme::kAccent);
        painter.setBrush(theme::faded(theme::kAccent, 0.12));
        painter.drawRect(m_box.intersected(plot()));
    }
    // A lane that follows a place has a line of its own.
    QRegion overTime(rect());
    for (const PlacedRow &row : shown.rows) {
        overTime -= row.isOverTime() ? QRect() : row.rect;
    }
    painter.setClipRegion(overTime);
    paintPlayhead(painter);
}

} // namespace sough
