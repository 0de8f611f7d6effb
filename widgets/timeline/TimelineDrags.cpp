#include "widgets/timeline/TimelineDrags.h"

#include "core/edit/Keys.h"
#include "widgets/timeline/TimelineEdits.h"

namespace sough {
namespace {

constexpr double kSlackPx = 3;

} // namespace

Drag dragOrClick(const Pointer &from, const std::function<void(const Pointer &)> &move,
                 const std::function<void()> &click, const std::function<void(bool)> &end)
{
    const std::shared_ptr<bool> moved = std::make_shared<bool>(false);
    return {.move =
                [from, move, moved](const Pointer &to) {
                    *moved = *moved || (to.at - from.at).manhattanLength() > kSlackPx;
                    if (*moved && move) {
                        move(to);
                    }
                },
            .end =
                [click, end, moved](bool kept) {
                    if (!*moved && kept && click) {
                        click();
                    } else if (*moved && end) {
                        end(kept);
                    }
                }};
}

TimelineDrags::TimelineDrags(TimelineState &state, std::shared_ptr<const TimelineMap> map, const Pointer &from)
    : m_state(state), m_map(std::move(map)), m_from(from), m_spot(m_map->spotAt(from.at))
{
}

Selection TimelineDrags::grabSources() const
{
    const SourceId id = row().lane.owner;
    const Selection before = m_state.sceneState.selection;
    if (!adds() || before.contains(id)) {
        m_state.setCurrent(row().lane);
    }
    if (id == kMasterId) {
        return {};
    }
    return before.contains(id) ? before : Selection{id};
}

void TimelineDrags::clickSource() const
{
    const SourceId id = row().lane.owner;
    Selection selection = adds() && id != kMasterId ? m_state.sceneState.selection : Selection();
    if (id != kMasterId && selection.erase(id) == 0) {
        selection.insert(id);
    }
    emit m_state.sceneState.selected(selection);
}

Snapping TimelineDrags::snapping(const Selection &sources, const KeySelection &keys, bool keysGoAlong) const
{
    Snapping snapping = m_state.snapping();
    for (const PlacedRow &each : m_map->rows) {
        const bool moves = sources.contains(each.lane.owner);
        if (each.isBar() && !moves) {
            snapping.targets.insert(snapping.targets.end(), {each.times.fromSeconds, each.times.untilSeconds});
        } else if (!each.isBar() && each.isOverTime() && !(moves && keysGoAlong)) {
            for (const Curve::Point &point : each.curve->points()) {
                if (!keys.contains(each.lane) || !keys.at(each.lane).contains({point.at, point.value})) {
                    snapping.targets.push_back(point.at);
                }
            }
        }
    }
    return snapping;
}

double TimelineDrags::shiftTo(const Pointer &to, const Snapping &snapping, std::initializer_list<double> edges) const
{
    // The view may have been scrolled or zoomed since the press.
    const double bySeconds = m_state.span.scale(m_state.widthPx).value(to.at.x()) - m_map->times.value(m_from.at.x());
    return m_state.snaps && !to.keys.testFlag(Qt::ShiftModifier) ? snapping.shift(edges, bySeconds) : bySeconds;
}

Drag TimelineDrags::moveBar() const
{
    const Selection ids = grabSources();
    const auto move = [*this, ids, snapping = snapping(copies() ? Selection() : ids, {}, true)](const Pointer &to) {
        const TimeRange times = row().times;
        // The end of one that runs on stays with the scene's.
        const double endSeconds = row().source->runsOn() && !row().source->stops() ? HUGE_VAL : times.untilSeconds;
        const double bySeconds =
            TimelineEdits::heldShift(*m_map->scene, ids, shiftTo(to, snapping, {times.fromSeconds, endSeconds}));
        if (!copies()) {
            emit m_state.sceneState.edited(tr("Move"), TimelineEdits::movingSources(ids, bySeconds));
        } else if (m_map->scene->sources.size() + ids.size() <= kMaxSources) {
            emit m_state.sceneState.edited(tr("Copy"), [made = copiesOf(*m_map->scene, ids, bySeconds)](Scene &scene) {
                addSources(scene, made);
            });
        }
    };
    const auto end = [*this, ids](bool kept) {
        const SharedList<Source> &sources = m_state.scene().sources;
        Selection selection = copies() && kept && sources.size() > m_map->scene->sources.size() ? Selection() : ids;
        for (std::size_t back = 1; selection.size() < ids.size() && back <= sources.size(); ++back) {
            selection.insert(sources[sources.size() - back].id);
        }
        emit m_state.sceneState.selected(selection);
    };
    const bool slides = m_spot.part == TimelineMap::Part::Bar && row().source != nullptr;
    return dragOrClick(
        m_from, slides ? std::function<void(const Pointer &)>(move) : nullptr, [*this] { clickSource(); }, end);
}

Drag TimelineDrags::moveHandle() const
{
    const Selection ids = grabSources();
    const BarHandle handle = m_spot.handle;
    const auto move = [*this, ids, handle, sceneSeconds = m_state.lengthSeconds,
                       snapping = snapping(ids, {}, false)](const Pointer &to) {
        const double fromSeconds = row().secondsOf(handle);
        const double bySeconds = shiftTo(to, snapping, {fromSeconds});
        emit m_state.sceneState.edited(TimelineEdits::nameOf(handle, ids.empty()), [=](Scene &scene) {
            if (ids.empty() && bySeconds != 0) {
                moveMasterHandle(scene, sceneSeconds, handle, tidyTime(fromSeconds + bySeconds));
            }
            forSources(bySeconds != 0 ? ids : Selection(), [&](Source &source) {
                const double own = timeOfHandle(barOf(scene, sceneSeconds, source), source.fadeInSeconds,
                                                source.fadeOutSeconds, handle);
                sough::moveHandle(scene, sceneSeconds, source, handle, tidyTime(own + bySeconds));
            })(scene);
        });
    };
    return dragOrClick(m_from, move, [*this] { clickSource(); });
}

Drag TimelineDrags::moveFader() const
{
    const double fromDb = row().curve->valueAt(m_state.sceneState.seconds);
    const double fromPx = row().values.px(row().spec.placeOf(fromDb));
    return {.move = [*this, ids = grabSources(), fromDb, fromPx, px = fromPx,
                     lastPx = m_from.at.x()](const Pointer &to) mutable {
        const double fineness = to.keys.testFlag(Qt::ShiftModifier) ? 0.1 : 1;
        px = std::clamp(px + fineness * (to.at.x() - std::exchange(lastPx, to.at.x())),
                        std::min(row().values.fromPx, fromPx), std::max(row().values.untilPx, fromPx));
        emit m_state.sceneState.edited(ids.empty() ? tr("Change Master") : tr("Change Trim"),
                                       TimelineEdits::movingFaders(ids, px != fromPx ? row().valueAt(px) - fromDb : 0));
    }};
}

Drag TimelineDrags::resizeLane() const
{
    return {.move = [*this](const Pointer &to) {
        m_state.setLaneHeight(row().lane, row().rect.height() + qRound(to.at.y() - m_from.at.y()));
    }};
}

Drag TimelineDrags::boxSources(const BoxSink &showBox) const
{
    const Selection before = m_state.sceneState.selection;
    const auto move = [*this, showBox, before](const Pointer &to) {
        const QRectF box = QRectF(m_from.at, to.at + QPointF(0.1, 0.1)).normalized();
        Selection selection = adds() ? before : Selection();
        for (const PlacedRow &each : m_map->rows) {
            if (each.isBar() && each.source != nullptr && each.barRect().intersects(box)) {
                selection.insert(each.lane.owner);
            }
        }
        showBox(box);
        if (selection != m_state.sceneState.selection) {
            emit m_state.sceneState.selected(selection);
        }
    };
    m_state.choose({});
    return dragOrClick(
        m_from, move, [*this] { m_spot.row != nullptr ? clickSource() : m_state.setCurrent({}); },
        [*this, showBox, before](bool kept) {
            showBox({});
            if (!kept) {
                emit m_state.sceneState.selected(before);
            }
        });
}

Drag TimelineDrags::moveKeys() const
{
    const LaneId lane = row().lane;
    const KeyAt key = m_spot.key;
    const KeySelection before = m_state.chosen().keys;
    const bool wasChosen = before.contains(lane) && before.at(lane).contains(key);
    KeySelection keys = wasChosen ? before : KeySelection{{lane, {key}}};
    // Places on different axes cannot move together.
    std::erase_if(keys, [this](const KeySelection::value_type &own) {
        const Curve *const curve = curveOf(*m_map->scene, own.first);
        return curve == nullptr || curve->axis() != row().curve->axis();
    });
    m_state.setCurrent(lane);
    m_state.choose({.keys = adds() ? before : keys});
    const auto move = [*this, key, keys, snapping = snapping({}, copies() ? KeySelection() : keys, false),
                       loose = std::pair(false, false)](const Pointer &to) mutable {
        // Neither the place nor the value changes until the pointer has gone some way along it.
        const QPointF step = to.at - m_from.at;
        loose = {loose.first || std::abs(step.x()) > kSlackPx, loose.second || std::abs(step.y()) > kSlackPx};
        const double least = row().isOverTime() ? 0 : row().places.from;
        const double along = row().isOverTime() ? shiftTo(to, snapping, {key.first})
                                                : row().places.heldValue(row().pixelOf(key).x() + step.x()) - key.first;
        const double by = loose.first ? std::max(along, std::min(least - spanOf(keys).fromSeconds, 0.0)) : 0;
        const KeyChange change = [row = row(), by, downPx = loose.second ? step.y() : 0](const LaneId &own,
                                                                                         const KeyAt &each) {
            // Values are of different kinds, so only the lane in hand goes up and down.
            const bool lifts = own == row.lane && downPx != 0;
            return KeyAt(by != 0 ? tidyTime(each.first + by) : each.first,
                         lifts ? row.valueAt(row.pixelOf(each).y() + downPx) : each.second);
        };
        m_state.choose({.keys = changedKeys(keys, change)});
        if (copies()) {
            emit m_state.sceneState.edited(tr("Copy Keys"), [runs = runsOf(*m_map->scene, keys), change](Scene &scene) {
                layKeys(scene, runs, change);
            });
        } else {
            emit m_state.sceneState.edited(tr("Move Keys"),
                                           [keys, change](Scene &scene) { changeKeys(scene, keys, change); });
        }
    };
    const auto click = [*this, lane, key, before] {
        KeySelection after = adds() ? before : KeySelection();
        if (after[lane].erase(key) == 0) {
            after[lane].insert(key);
        } else if (after[lane].empty()) {
            after.erase(lane);
        }
        m_state.choose({.keys = after});
    };
    return dragOrClick(m_from, move, click, [*this, keys](bool kept) {
        if (!kept) {
            m_state.choose({.keys = keys});
        }
    });
}

void TimelineDrags::addKey() const
{
    const LaneId lane = row().lane;
    double place = row().places.heldValue(m_from.at.x());
    if (row().isOverTime()) {
        place = std::max(tidyTime(place + shiftTo(m_from, snapping({}, {}, false), {place})), 0.0);
    }
    // A click on the line leaves the line as it is.
    const double onLine = row().curve->valueAt(place);
    const bool isOnLine = std::abs(row().pixelOf({place, onLine}).y() - m_from.at.y()) <= kSlackPx;
    const double value =
        isOnLine ? onLine : row().valueAt(std::clamp(m_from.at.y(), row().values.untilPx, row().values.fromPx));
    m_state.choose({.keys = {{lane, {KeyAt(place, value)}}}});
    emit m_state.sceneState.edited(tr("Add Key"), [lane, curve = withKey(*row().curve, place, value)](Scene &scene) {
        setCurve(scene, lane, curve);
    });
}

Drag TimelineDrags::boxKeys(const BoxSink &showBox) const
{
    const KeySelection before = m_state.chosen().keys;
    m_state.setCurrent(row().lane);
    const auto move = [*this, showBox, before](const Pointer &to) {
        QRectF box = QRectF(m_from.at, to.at).normalized();
        showBox(box);
        // A key at the start of the view lies on the gutter's edge.
        box.adjust(-1, -1, 1, 1);
        KeySelection keys = adds() ? before : KeySelection();
        for (const PlacedRow &each : m_map->rows) {
            if (each.isBar() || each.curve->axis() != row().curve->axis()) {
                continue;
            }
            for (const Curve::Point &point : each.curve->points()) {
                const QPointF at = each.pixelOf({point.at, point.value});
                if (box.contains(at) && at.x() >= m_map->times.fromPx - 1) {
                    keys[each.lane].emplace(point.at, point.value);
                }
            }
        }
        m_state.choose({.keys = keys});
    };
    return dragOrClick(
        m_from, move, [*this] { addKey(); },
        [*this, showBox, before](bool kept) {
            showBox({});
            if (!kept) {
                m_state.choose({.keys = before});
            }
        });
}

} // namespace sough
