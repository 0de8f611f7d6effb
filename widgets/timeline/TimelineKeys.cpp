#include "widgets/timeline/TimelineKeys.h"

#include "widgets/timeline/TimeField.h"
#include "widgets/timeline/TimelineEdits.h"
#include "widgets/timeline/TimelineMap.h"

#include <QKeyEvent>

namespace sough {

bool TimelineKeys::take(const QKeyEvent &event) const
{
    const int key = event.key();
    const bool moves = event.modifiers().testFlag(Qt::ControlModifier);
    const bool shifted = event.modifiers().testFlag(Qt::ShiftModifier);
    const LaneId lane = m_state.current();
    if (key == Qt::Key_Up || key == Qt::Key_Down) {
        moves ? lift(key == Qt::Key_Up ? 1 : -1, shifted) : stepRow(key == Qt::Key_Up ? -1 : 1, shifted);
    } else if ((key == Qt::Key_Left || key == Qt::Key_Right) && (moves || lane.field != nullptr)) {
        const int by = key == Qt::Key_Left ? -1 : 1;
        moves ? nudge(by, shifted) : stepKey(by, shifted);
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        m_state.setFolded(lane.owner, key == Qt::Key_Left);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        if (m_state.chosen().keys.empty()) {
            TimelineEdits(m_state).addKeyAtPlayhead();
        }
        m_state.choose({.keys = m_state.chosen().keys});
        emit m_state.typingWanted();
    } else if (key == Qt::Key_Escape) {
        m_state.choose({});
    } else {
        return false;
    }
    return true;
}

void TimelineKeys::stepRow(int by, bool adds) const
{
    const std::vector<TimelineState::Row> &rows = m_state.rows();
    const std::ptrdiff_t now = std::ranges::find(rows, m_state.current(), &TimelineState::Row::lane) - rows.begin();
    const LaneId lane =
        rows[static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(now + by, 0, std::ssize(rows) - 1))].lane;
    Selection selection = adds && lane.owner != kMasterId ? m_state.sceneState.selection : Selection();
    if (lane.owner != kMasterId) {
        selection.insert(lane.owner);
    }
    const KeySelection keys = adds ? m_state.chosen().keys : KeySelection();
    emit m_state.sceneState.selected(selection);
    m_state.choose({.keys = keys});
    m_state.setCurrent(lane);
}

/// From the selected keys of the lane or, with none, from the playhead.
void TimelineKeys::stepKey(int by, bool adds) const
{
    const LaneId lane = m_state.current();
    const std::set<KeyAt> all = allKeys(m_state.scene(), lane)[lane];
    if (all.empty()) {
        return;
    }
    KeySelection keys = m_state.chosen().keys;
    const KeyAt playhead(m_state.sceneState.seconds, by > 0 ? -HUGE_VAL : HUGE_VAL);
    const KeyAt from = keys.contains(lane) ? (by > 0 ? *keys[lane].rbegin() : *keys[lane].begin()) : playhead;
    std::set<KeyAt>::const_iterator next = by > 0 ? all.upper_bound(from) : all.lower_bound(from);
    if (by > 0 ? next == all.end() : next != all.begin()) {
        --next;
    }
    if (!adds) {
        keys.clear();
    }
    keys[lane].insert(*next);
    m_state.choose({.keys = keys});
    TimeSpan &span = m_state.span;
    if (!curveOf(m_state.scene(), lane)->followsPlace() &&
        (next->first < span.fromSeconds() || next->first > span.untilSeconds())) {
        const double shownSeconds = span.untilSeconds() - span.fromSeconds();
        span.show(next->first - shownSeconds / 2, shownSeconds);
    }
}

/// By a step of the grid, or finely by a frame or 10 ms. On another axis, by a metre or a degree, or a tenth of that.
void TimelineKeys::nudge(int by, bool fine) const
{
    const Timecode *const timecode = m_state.timecode();
    const double fineSeconds = timecode != nullptr ? 1 / timecode->rate.perSecond() : 0.01;
    const double bySeconds = by * (fine ? fineSeconds : m_state.grid().stepSeconds);
    const KeySelection &keys = m_state.chosen().keys;
    if (m_state.current().field == nullptr) {
        TimelineEdits(m_state).moveSources(bySeconds);
    } else if (!keys.empty()) {
        const ScenePtr scene = m_state.sceneState.scene;
        const double heldSeconds = std::max(bySeconds, std::min(-spanOf(keys).fromSeconds, 0.0));
        TimelineEdits(m_state).changeKeys(tr("Move Keys"), [&](const LaneId &lane, const KeyAt &key) {
            const double step = curveOf(*scene, lane)->followsPlace() ? by * (fine ? 0.1 : 1) : heldSeconds;
            return KeyAt(tidyTime(key.first + step), key.second);
        });
    }
}

/// As the arrows change a number: by ten of its last digit, but no more than 1, or finely by one.
void TimelineKeys::lift(int by, bool fine) const
{
    const Selection &ids = m_state.sceneState.selection;
    if (m_state.current().field == nullptr) {
        emit m_state.commanded(ids.empty() ? tr("Change Master") : tr("Change Trim"),
                               TimelineEdits::movingFaders(ids, by * (fine ? 0.1 : 1)));
        return;
    }
    TimelineEdits(m_state).changeKeys(tr("Move Keys"), [=](const LaneId &lane, const KeyAt &key) {
        return KeyAt(key.first,
                     key.second + by * std::pow(10, std::min((fine ? 0 : 1) - lane.field->dial.decimals, 0)));
    });
}

QString TimelineKeys::describeCurrent() const
{
    const Scene &scene = m_state.scene();
    const LaneId lane = m_state.current();
    const QString title = m_state.titleOf(lane.owner);
    const auto time = [this](double seconds) { return timeText(seconds, m_state.timecode(), 2); };
    const Curve *const curve = curveOf(scene, lane.field != nullptr ? lane : faderLane(lane.owner));
    if (curve == nullptr) {
        return {};
    }
    if (lane.field == nullptr) {
        const TimeRange times = barOf(scene, m_state.lengthSeconds, Selection{lane.owner})
                                    .value_or(TimeRange{.untilSeconds = m_state.lengthSeconds});
        return tr("%1, from %2 to %3, with its fader at %4")
            .arg(title, time(times.fromSeconds), time(times.untilSeconds),
                 m_state.specOf(faderLane(lane.owner)).format(curve->valueAt(m_state.sceneState.seconds)));
    }
    const NumberSpec spec = m_state.specOf(lane);
    const KeySelection &keys = m_state.chosen().keys;
    if (countOf(keys) == 1 && keys.contains(lane)) {
        const KeyAt key = *keys.at(lane).begin();
        return tr("%1, %2: %3 at %4")
            .arg(title, spec.label, spec.format(key.second),
                 curve->followsPlace() ? QString::number(key.first) : time(key.first));
    }
    return tr("%1, %2. Keys: %3, selected: %4").arg(title, spec.label).arg(curve->points().size()).arg(countOf(keys));
}

} // namespace sough
