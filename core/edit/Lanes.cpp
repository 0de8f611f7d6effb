#include "core/edit/Lanes.h"

namespace sough {
namespace {

/// For a scene that can be changed, or one that cannot.
template <class AnyScene> auto *curveIn(AnyScene &scene, const LaneId &lane)
{
    decltype(&scene.master.gainDb) curve = nullptr;
    if (lane.isListeners()) {
        curve = &(scene.listener.*static_cast<const Field<Listener> *>(lane.field)->curve);
    } else if (lane.field == &kMasterGainField) {
        curve = &scene.master.gainDb;
    } else if (const std::optional<std::size_t> index = lane.field ? scene.indexOf(lane.owner) : std::nullopt) {
        const Field<Source> &field = *static_cast<const Field<Source> *>(lane.field);
        auto &source = scene.sources[*index];
        if (field.group == FieldGroup::Controls ? hasControl(source, field) : source.uses(field)) {
            curve = &(source.*field.curve);
        }
    }
    return curve;
}

KeyAt heldKey(const LaneId &lane, const KeyAt &key)
{
    // As far as a scene file can have one.
    constexpr double kFarthestPlace = 1e9;
    return {std::clamp(key.first, -kFarthestPlace, kFarthestPlace),
            std::clamp(key.second, lane.field->minimum, lane.field->maximum)};
}

} // namespace

std::vector<LaneId> lanesOf(const Scene &scene, SourceId owner)
{
    std::vector<LaneId> lanes;
    const auto add = [&](const FieldSpec &field) { lanes.push_back({.owner = owner, .field = &field}); };
    if (owner == kMasterId) {
        add(kMasterGainField);
        std::ranges::for_each(kListenerFields, add);
    } else if (const Source *const source = findSource(scene, owner)) {
        std::ranges::for_each(source->controls(), add);
        for (const Field<Source> &field : kSourceFields) {
            if (source->uses(field)) {
                add(field);
            }
        }
    }
    return lanes;
}

const Curve *curveOf(const Scene &scene, const LaneId &lane) noexcept
{
    return curveIn(scene, lane);
}

void setCurve(Scene &scene, const LaneId &lane, Curve curve)
{
    if (Curve *const own = curveIn(scene, lane)) {
        *own = std::move(curve);
    }
}

std::string nameOf(const LaneId &lane)
{
    const bool isControl =
        lane.owner != kMasterId && static_cast<const Field<Source> *>(lane.field)->group == FieldGroup::Controls;
    return std::string(isControl ? "controls/" : (lane.isListeners() ? "listener/" : "")).append(lane.field->id);
}

std::size_t countOf(const KeySelection &keys) noexcept
{
    std::size_t count = 0;
    for (const auto &[lane, own] : keys) {
        count += own.size();
    }
    return count;
}

TimeRange spanOf(const KeySelection &keys)
{
    TimeRange span{.fromSeconds = HUGE_VAL, .untilSeconds = -HUGE_VAL};
    for (const auto &[lane, own] : keys) {
        span.fromSeconds = std::min(span.fromSeconds, own.begin()->first);
        span.untilSeconds = std::max(span.untilSeconds, own.rbegin()->first);
    }
    return span;
}

KeySelection allKeys(const Scene &scene, const LaneId &lane)
{
    const Curve *const curve = curveOf(scene, lane);
    return curve != nullptr ? keysOf({{lane, *curve}}) : KeySelection();
}

KeySelection presentKeys(const Scene &scene, const KeySelection &keys)
{
    KeySelection present;
    for (const auto &[lane, own] : keys) {
        if (const Curve *const curve = curveOf(scene, lane)) {
            for (const Curve::Point &point : curve->points()) {
                if (own.contains({point.at, point.value})) {
                    present[lane].emplace(point.at, point.value);
                }
            }
        }
    }
    return present;
}

KeySelection changedKeys(const KeySelection &keys, const KeyChange &change)
{
    KeySelection changed;
    for (const auto &[lane, own] : keys) {
        for (const KeyAt &key : own) {
            changed[lane].insert(heldKey(lane, change(lane, key)));
        }
    }
    return changed;
}

void changeKeys(Scene &scene, const KeySelection &keys, const KeyChange &change)
{
    for (const auto &[lane, own] : keys) {
        if (Curve *const curve = curveIn(scene, lane); curve != nullptr && !curve->isConstant()) {
            std::vector<Curve::Point> points = curve->points();
            for (Curve::Point &point : points) {
                if (const KeyAt key(point.at, point.value); own.contains(key)) {
                    std::tie(point.at, point.value) = heldKey(lane, change(lane, key));
                }
            }
            *curve = Curve(std::move(points), curve->axis());
        }
    }
}

void removeKeys(Scene &scene, const KeySelection &keys)
{
    for (const auto &[lane, own] : keys) {
        if (Curve *const curve = curveIn(scene, lane); curve != nullptr && !curve->isConstant()) {
            std::vector<Curve::Point> points = curve->points();
            std::erase_if(points, [&own](const Curve::Point &point) { return own.contains({point.at, point.value}); });
            *curve = points.empty() ? Curve(curve->points().front().value) : Curve(std::move(points), curve->axis());
        }
    }
}

KeyRuns runsOf(const Scene &scene, const KeySelection &keys)
{
    KeyRuns runs;
    for (const auto &[lane, own] : presentKeys(scene, keys)) {
        const Curve &curve = *curveOf(scene, lane);
        std::vector<Curve::Point> points = curve.points();
        std::erase_if(points, [&own](const Curve::Point &point) { return !own.contains({point.at, point.value}); });
        runs[lane] = Curve(std::move(points), curve.axis());
    }
    return runs;
}

KeySelection keysOf(const KeyRuns &runs)
{
    KeySelection keys;
    for (const auto &[lane, run] : runs) {
        for (const Curve::Point &point : run.points()) {
            keys[lane].emplace(point.at, point.value);
        }
    }
    return keys;
}

void layKeys(Scene &scene, const KeyRuns &runs, const KeyChange &change)
{
    for (const auto &[lane, run] : runs) {
        Curve *const curve = curveIn(scene, lane);
        if (curve == nullptr) {
            continue;
        }
        std::vector<Curve::Point> points = run.points();
        for (Curve::Point &point : points) {
            std::tie(point.at, point.value) = heldKey(lane, change(lane, {point.at, point.value}));
        }
        const double first = points.front().at;
        const double last = points.back().at;
        std::ranges::copy_if(curve->points(), std::back_inserter(points), [&](const Curve::Point &point) {
            return curve->axis() == run.axis() && (point.at < first || point.at > last);
        });
        *curve = Curve(std::move(points), run.axis());
    }
}

} // namespace sough
