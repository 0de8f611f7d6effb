#include "core/edit/Timing.h"

#include "core/edit/LiveSources.h"
#include "core/models/usable/Circuit.h"
#include "core/scene/Repeats.h"
#include "core/scene/SoundClock.h"

namespace sough {
namespace {

/// Of a bar, a range or a scene.
constexpr double kBriefestSeconds = 0.02;

void moveStart(const Scene &scene, const TimeRange &times, Source &source, double seconds)
{
    const Source first = repeatOf(source, scene.seed, 0);
    const SoundClock clock(first.stretch, source.startSeconds);
    const bool once = source.playback == Playback::Once;
    // Every repeat loses what the first does.
    const double lastSeconds =
        once ? std::min(times.untilSeconds, first.playedOnceSeconds(&scene.listener)) : times.untilSeconds;
    seconds = std::min(seconds, std::max(lastSeconds - kBriefestSeconds, source.startSeconds));
    double offsetSeconds = source.offsetSeconds + clock.playedBy(seconds);
    if (offsetSeconds < 0 && once) {
        // Nothing comes before the start of its sound, so look for that.
        double lateSeconds = source.startSeconds;
        for (int halving = 0; halving < 64 && source.offsetSeconds > 0; ++halving) {
            const double middle = (seconds + lateSeconds) / 2;
            (source.offsetSeconds + clock.playedBy(middle) < 0 ? seconds : lateSeconds) = middle;
        }
        seconds = lateSeconds;
    } else if (offsetSeconds < 0 && source.playback == Playback::Loop && source.sound && !isLive(source)) {
        const double lapSeconds = Circuit(source.sound->layers()).loopSeconds();
        offsetSeconds -= lapSeconds * std::floor(offsetSeconds / lapSeconds);
    }
    source.startSeconds = seconds;
    source.offsetSeconds = std::clamp(offsetSeconds, 0.0, kOffsetField.maximum);
}

void moveEnd(const Scene &scene, Source &source, double seconds)
{
    seconds = std::min(std::max(seconds, source.startSeconds + kBriefestSeconds), kEndField.maximum);
    const bool cutsNothing = source.runsOn()
                                 ? scene.durationSeconds > 0 && seconds >= scene.durationSeconds
                                 : seconds >= repeatOf(source, scene.seed, 0).playedOnceSeconds(&scene.listener);
    source.stopSeconds = cutsNothing ? kNoEndSeconds : seconds;
}

/// Fades stay within their stretch, and the one that is being set stops at the other.
void moveFade(const TimeRange &times, double &inSeconds, double &outSeconds, BarHandle handle, double seconds)
{
    const double wholeSeconds = std::min(times.lengthSeconds(), kFadeInField.maximum);
    if (handle == BarHandle::FadeIn) {
        inSeconds = std::clamp(seconds - times.fromSeconds, 0.0, std::max(wholeSeconds - outSeconds, 0.0));
    } else if (handle == BarHandle::FadeOut) {
        outSeconds = std::clamp(times.untilSeconds - seconds, 0.0, std::max(wholeSeconds - inSeconds, 0.0));
    } else {
        inSeconds = std::min(inSeconds, wholeSeconds);
        outSeconds = std::min(outSeconds, wholeSeconds);
    }
}

} // namespace

TimeRange barOf(const Scene &scene, double sceneSeconds, const Source &source)
{
    double endSeconds = source.stops() ? source.stopSeconds : sceneSeconds;
    if (!source.runsOn()) {
        endSeconds = firstEndSeconds(scene, source);
    }
    return {.fromSeconds = source.startSeconds, .untilSeconds = std::max(endSeconds, source.startSeconds)};
}

std::optional<TimeRange> barOf(const Scene &scene, double sceneSeconds, const Selection &ids)
{
    std::optional<TimeRange> all;
    for (const SourceId id : ids) {
        if (const Source *const source = findSource(scene, id)) {
            const TimeRange own = barOf(scene, sceneSeconds, *source);
            all = TimeRange{.fromSeconds = std::min(all.value_or(own).fromSeconds, own.fromSeconds),
                            .untilSeconds = std::max(all.value_or(own).untilSeconds, own.untilSeconds)};
        }
    }
    return all;
}

double timeOfHandle(const TimeRange &times, double fadeInSeconds, double fadeOutSeconds, BarHandle handle) noexcept
{
    switch (handle) {
    case BarHandle::Start:
        return times.fromSeconds;
    case BarHandle::End:
        return times.untilSeconds;
    case BarHandle::FadeIn:
        return std::min(times.fromSeconds + fadeInSeconds, times.untilSeconds);
    default:
        return std::max(times.untilSeconds - fadeOutSeconds, times.fromSeconds);
    }
}

void moveHandle(const Scene &scene, double sceneSeconds, Source &source, BarHandle handle, double seconds)
{
    if (handle == BarHandle::Start) {
        moveStart(scene, barOf(scene, sceneSeconds, source), source,
                  std::clamp(seconds, std::min(source.startSeconds, 0.0), kStartField.maximum));
    } else if (handle == BarHandle::End) {
        moveEnd(scene, source, seconds);
    }
    const TimeRange times = barOf(scene, sceneSeconds, source);
    moveFade(times, source.fadeInSeconds, source.fadeOutSeconds, handle, seconds);
    // In a scene with no duration, what runs on has no end to fade out at.
    if (handle == BarHandle::FadeOut && source.fadeOutSeconds > 0 && source.runsOn() && scene.durationSeconds == 0) {
        source.stopSeconds = std::min(times.untilSeconds, kEndField.maximum);
    }
}

void moveMasterHandle(Scene &scene, double sceneSeconds, BarHandle handle, double seconds)
{
    if (handle == BarHandle::End) {
        sceneSeconds = scene.durationSeconds = std::clamp(seconds, kBriefestSeconds, kMaxRenderSeconds);
    }
    moveFade({.untilSeconds = sceneSeconds}, scene.master.fadeInSeconds, scene.master.fadeOutSeconds, handle, seconds);
}

std::vector<Source> copiesOf(const Scene &scene, const Selection &ids, double laterSeconds)
{
    std::vector<Source> copies;
    for (const Source &source : scene.sources) {
        if (ids.contains(source.id)) {
            moveInTime(copies.emplace_back(source), source.startSeconds + laterSeconds);
        }
    }
    return copies;
}

void addMarker(Scene &scene, const Marker &marker)
{
    scene.markers.insert(std::ranges::upper_bound(scene.markers, marker.seconds, {}, &Marker::seconds), marker);
}

bool removeMarker(Scene &scene, const Marker &marker)
{
    const std::vector<Marker>::const_iterator found = std::ranges::find(scene.markers, marker);
    if (found == scene.markers.end()) {
        return false;
    }
    scene.markers.erase(found);
    return true;
}

std::string newMarkerName(const Scene &scene, const std::string &stem)
{
    for (std::size_t number = scene.markers.size() + 1;; ++number) {
        std::string name = stem + ' ' + std::to_string(number);
        if (std::ranges::find(scene.markers, name, &Marker::name) == scene.markers.end()) {
            return name;
        }
    }
}

std::optional<TimeRange> rangeBetween(double oneSeconds, double otherSeconds) noexcept
{
    const TimeRange range{.fromSeconds = std::clamp(std::min(oneSeconds, otherSeconds), 0.0, kMaxRenderSeconds),
                          .untilSeconds = std::clamp(std::max(oneSeconds, otherSeconds), 0.0, kMaxRenderSeconds)};
    return range.lengthSeconds() >= kBriefestSeconds ? std::optional(range) : std::nullopt;
}

} // namespace sough
