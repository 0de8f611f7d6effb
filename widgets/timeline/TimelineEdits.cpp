#include "widgets/timeline/TimelineEdits.h"

#include "core/edit/Keys.h"
#include "widgets/timeline/TimelineMap.h"

namespace sough {

double TimelineEdits::playheadPlace(const Curve &curve) const
{
    const Source *const source = findSource(m_state.scene(), m_state.current().owner);
    const double seconds = m_state.sceneState.seconds;
    return source != nullptr ? placeOn(curve, *source, m_state.scene().listener, seconds) : seconds;
}

void TimelineEdits::addKeyAtPlayhead() const
{
    if (const Curve *const curve = curveOf(m_state.scene(), m_state.current())) {
        const Curve::Point key{.at = playheadPlace(*curve), .value = curve->valueAt(playheadPlace(*curve))};
        layKeys(tr("Add Key"), {{m_state.current(), Curve({key}, curve->axis())}}, 0);
    }
}

void TimelineEdits::changeKeys(const QString &name, const KeyChange &change) const
{
    const KeySelection keys = m_state.chosen().keys;
    m_state.choose({.keys = changedKeys(keys, change)});
    emit m_state.commanded(name, [&](Scene &scene) { sough::changeKeys(scene, keys, change); });
}

void TimelineEdits::deleteKeys(const QString &name) const
{
    emit m_state.commanded(name, [keys = m_state.chosen().keys](Scene &scene) { removeKeys(scene, keys); });
}

void TimelineEdits::duplicateKeys() const
{
    KeyRuns runs = runsOf(m_state.scene(), m_state.chosen().keys);
    std::erase_if(runs, [](const KeyRuns::value_type &run) { return run.second.followsPlace(); });
    if (!runs.empty()) {
        // The copy begins a step of the grid after the last key, which it would otherwise replace.
        layKeys(tr("Duplicate Keys"), runs, spanOf(keysOf(runs)).lengthSeconds() + m_state.grid().stepSeconds);
    }
}

void TimelineEdits::layKeys(const QString &name, const KeyRuns &runs, double laterSeconds) const
{
    const KeyChange later = [&](const LaneId &lane, const KeyAt &key) {
        const bool stays = runs.at(lane).followsPlace() || laterSeconds == 0;
        return KeyAt(stays ? key.first : tidyTime(key.first + laterSeconds), key.second);
    };
    for (const auto &[lane, run] : runs) {
        m_state.setOpen(lane, true);
    }
    emit m_state.commanded(name, [&](Scene &scene) { sough::layKeys(scene, runs, later); });
    m_state.choose({.keys = presentKeys(m_state.scene(), changedKeys(keysOf(runs), later))});
}

void TimelineEdits::clearLane() const
{
    if (const Curve *const curve = curveOf(m_state.scene(), m_state.current())) {
        emit m_state.commanded(tr("Clear Automation"),
                               [lane = m_state.current(), value = curve->valueAt(playheadPlace(*curve))](Scene &scene) {
                                   setCurve(scene, lane, value);
                               });
    }
}

void TimelineEdits::follow(Curve::Axis axis) const
{
    const LaneId lane = m_state.current();
    const Curve *const before = curveOf(m_state.scene(), lane);
    if (before != nullptr && axis != before->axis() && lane.field->canFollowPlace) {
        const double value = before->valueAt(playheadPlace(*before));
        const bool byDistance = axis == Curve::Axis::Distance;
        const std::vector<Curve::Point> ends{{.at = byDistance ? 1.0 : -180, .value = value},
                                             {.at = byDistance ? 20.0 : 180, .value = value}};
        emit m_state.commanded(tr("Automate %1").arg(m_state.specOf(lane).label), [&](Scene &scene) {
            setCurve(scene, lane, axis == Curve::Axis::Time ? Curve(value) : Curve(ends, axis));
        });
    }
}

QString TimelineEdits::nameOf(BarHandle handle, bool ofMaster)
{
    switch (handle) {
    case BarHandle::Start:
        return tr("Trim Start");
    case BarHandle::End:
        return ofMaster ? tr("Change Length") : tr("Trim End");
    case BarHandle::FadeIn:
        return tr("Fade In");
    default:
        return tr("Fade Out");
    }
}

void TimelineEdits::moveHandles(BarHandle handle, double seconds) const
{
    const Selection ids = m_state.sceneState.selection;
    const double sceneSeconds = m_state.lengthSeconds;
    emit m_state.commanded(nameOf(handle, ids.empty()), [&](Scene &scene) {
        if (ids.empty()) {
            moveMasterHandle(scene, sceneSeconds, handle, seconds);
        }
        forSources(ids, [&](Source &source) { moveHandle(scene, sceneSeconds, source, handle, seconds); })(scene);
    });
}

double TimelineEdits::heldShift(const Scene &scene, const Selection &ids, double bySeconds)
{
    for (const SourceId id : ids) {
        if (const Source *const source = findSource(scene, id)) {
            bySeconds = std::max(bySeconds, std::min(-source->startSeconds, 0.0));
        }
    }
    return bySeconds;
}

SceneChange TimelineEdits::movingSources(const Selection &ids, double bySeconds)
{
    return forSources(bySeconds != 0 ? ids : Selection(),
                      [bySeconds](Source &source) { moveInTime(source, tidyTime(source.startSeconds + bySeconds)); });
}

void TimelineEdits::moveSources(double bySeconds) const
{
    const Selection &ids = m_state.sceneState.selection;
    emit m_state.commanded(tr("Move"), movingSources(ids, heldShift(m_state.scene(), ids, bySeconds)));
}

SceneChange TimelineEdits::movingFaders(const Selection &ids, double byDb)
{
    return [owners = ids.empty() ? Selection{kMasterId} : ids, byDb](Scene &scene) {
        for (const SourceId owner : byDb != 0 ? owners : Selection()) {
            const LaneId lane = faderLane(owner);
            if (const Curve *const curve = curveOf(scene, lane)) {
                setCurve(scene, lane, mapped(*curve, [&](double db) {
                             return std::clamp(std::round((db + byDb) * 1e6) / 1e6, lane.field->minimum,
                                               lane.field->maximum);
                         }));
            }
        }
    };
}

void TimelineEdits::addMarker(double seconds) const
{
    const Marker marker{.seconds = std::clamp(seconds, 0.0, kMaxRenderSeconds),
                        .name = newMarkerName(m_state.scene(), tr("Marker").toStdString())};
    const std::vector<Marker> &markers = m_state.scene().markers;
    if (const std::vector<Marker>::const_iterator there = std::ranges::find(markers, marker.seconds, &Marker::seconds);
        there != markers.end()) {
        m_state.choose({.marker = *there});
        return;
    }
    m_state.choose({.marker = marker});
    emit m_state.commanded(tr("Add Marker"), [&marker](Scene &scene) { sough::addMarker(scene, marker); });
}

void TimelineEdits::changeMarker(const QString &name, const std::optional<Marker> &marker) const
{
    if (const std::optional<Marker> before = m_state.chosen().marker; before && before != marker) {
        const std::optional<Marker> after =
            marker ? std::optional(
                         Marker{.seconds = std::clamp(marker->seconds, 0.0, kMaxRenderSeconds), .name = marker->name})
                   : std::nullopt;
        m_state.choose({.marker = after});
        emit m_state.commanded(name, [&after, old = *before](Scene &scene) {
            if (removeMarker(scene, old) && after) {
                sough::addMarker(scene, *after);
            }
        });
    }
}

void TimelineEdits::jump(bool onwards) const
{
    // While it plays, the playhead is past a marker by the time that the key comes again.
    const double slackSeconds = onwards || m_state.sceneState.readings.empty() ? 1e-3 : 0.5;
    const double now = m_state.sceneState.seconds;
    double goal = onwards ? m_state.lengthSeconds : 0;
    for (const double seconds : m_state.snapping().targets) {
        if (onwards ? seconds > now + slackSeconds && seconds < goal : seconds < now - slackSeconds && seconds > goal) {
            goal = seconds;
        }
    }
    emit m_state.seekWanted(goal);
    const std::vector<Marker> &markers = m_state.scene().markers;
    if (const std::vector<Marker>::const_iterator there = std::ranges::find(markers, goal, &Marker::seconds);
        there != markers.end() && m_state.chosen().keys.empty()) {
        m_state.choose({.marker = *there});
    }
}

void TimelineEdits::setRange(const std::optional<TimeRange> &range) const
{
    m_state.choose({.range = true});
    emit m_state.commanded(range ? tr("Set Range") : tr("Clear Range"),
                           [&range](Scene &scene) { scene.range = range; });
}

void TimelineEdits::setRangeEnd(bool first, double seconds) const
{
    const TimeRange whole{.untilSeconds = m_state.lengthSeconds};
    const TimeRange before = m_state.scene().range.value_or(whole);
    const double otherSeconds = first ? (seconds < before.untilSeconds ? before : whole).untilSeconds
                                      : (seconds > before.fromSeconds ? before : whole).fromSeconds;
    if (const std::optional<TimeRange> range = rangeBetween(seconds, otherSeconds)) {
        setRange(range);
    }
}

} // namespace sough
