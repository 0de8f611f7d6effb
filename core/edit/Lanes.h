#pragma once

#include "core/edit/Sources.h"

#include <map>

// Any curve of a scene by one kind of name, and edits of keys across many curves.
namespace sough {

/// Owns the lanes of the master and of the listener. No source has this id.
constexpr SourceId kMasterId = 0;

struct LaneId {
    SourceId owner = kMasterId;
    /// A row of kSourceFields, of the owner's controls or of kListenerFields, or kMasterGainField. Null stands for the
    /// owner itself.
    const FieldSpec *field = nullptr;

    bool isListeners() const noexcept { return owner == kMasterId && field != nullptr && field != &kMasterGainField; }
    bool operator==(const LaneId &) const = default;
    bool operator<(const LaneId &other) const noexcept
    {
        return owner != other.owner ? owner < other.owner : std::less<>()(field, other.field);
    }
};

/// All that make a difference to it, a preset's controls first.
std::vector<LaneId> lanesOf(const Scene &scene, SourceId owner);
/// Null if the scene has no such lane.
const Curve *curveOf(const Scene &scene, const LaneId &lane) noexcept;
/// Passes over a lane that the scene does not have.
void setCurve(Scene &scene, const LaneId &lane, Curve curve);
/// A name that holds in any scene, such as gain, controls/speed or listener/yaw.
std::string nameOf(const LaneId &lane);

/// A key's place and its value.
using KeyAt = std::pair<double, double>;
/// No lane of it is empty.
using KeySelection = std::map<LaneId, std::set<KeyAt>>;
using KeyChange = std::function<KeyAt(const LaneId &, KeyAt)>;

std::size_t countOf(const KeySelection &keys) noexcept;
/// The first and the last of their places. They must not be none.
TimeRange spanOf(const KeySelection &keys);
/// Those that the scene has.
KeySelection presentKeys(const Scene &scene, const KeySelection &keys);
KeySelection allKeys(const Scene &scene, const LaneId &lane);
/// What the keys become. Each value is held within its field's range.
KeySelection changedKeys(const KeySelection &keys, const KeyChange &change);

/// A key that lands on the place of another makes a step with it.
void changeKeys(Scene &scene, const KeySelection &keys, const KeyChange &change);
/// A lane that loses all its keys keeps the value of the first.
void removeKeys(Scene &scene, const KeySelection &keys);

/// Keys that have been taken out of their lanes, in their order and with their axes. None is without a key.
using KeyRuns = std::map<LaneId, Curve>;

KeyRuns runsOf(const Scene &scene, const KeySelection &keys);
KeySelection keysOf(const KeyRuns &runs);
/// Lays the changed keys over their lanes, in place of those that lie between the first and the last of each run. A
/// lane that follows another axis loses all of its own.
void layKeys(Scene &scene, const KeyRuns &runs, const KeyChange &change);

} // namespace sough
