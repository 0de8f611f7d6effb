#pragma once

#include "core/edit/Sources.h"

// When sources sound, and the edits of that: what the timeline's bars show and do. `sceneSeconds` is the scene's
// length, which can take a look at every source to find.
namespace sough {

/// From its start to its end. One that has none runs to the end of the scene.
TimeRange barOf(const Scene &scene, double sceneSeconds, const Source &source);
/// From the first start to the last end. Nothing if the scene has none of them.
std::optional<TimeRange> barOf(const Scene &scene, double sceneSeconds, const Selection &ids);

enum class BarHandle : std::uint8_t { Start, End, FadeIn, FadeOut };

/// The time at which the handle stands.
double timeOfHandle(const TimeRange &times, double fadeInSeconds, double fadeOutSeconds, BarHandle handle) noexcept;
/// Brings a handle as near to that time as it can go. A new start leaves the sound where it was in the scene, as far as
/// the offset allows. An end that would cut nothing off is taken away.
void moveHandle(const Scene &scene, double sceneSeconds, Source &source, BarHandle handle, double seconds);
/// The same for the master, whose end is the scene's duration and whose start cannot move.
void moveMasterHandle(Scene &scene, double sceneSeconds, BarHandle handle, double seconds);

/// Copies of those of the sources that the scene has, in its order, and that much later.
std::vector<Source> copiesOf(const Scene &scene, const Selection &ids, double laterSeconds = 0);

/// Keeps the markers in order of time.
void addMarker(Scene &scene, const Marker &marker);
/// False if the scene has no such marker.
bool removeMarker(Scene &scene, const Marker &marker);
/// Such as "Marker 3" for a third, or the next number that is free.
std::string newMarkerName(const Scene &scene, const std::string &stem);
/// The range between two times in either order. Nothing if they all but meet.
std::optional<TimeRange> rangeBetween(double oneSeconds, double otherSeconds) noexcept;

} // namespace sough
