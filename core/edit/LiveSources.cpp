#include "core/edit/LiveSources.h"

#include "core/edit/Freeze.h"
#include "core/models/usable/Circuit.h"
#include "core/scene/Repeats.h"
#include "core/scene/generator/Conduct.h"
#include "core/scene/generator/GeneratedSound.h"
#include "core/transform/Retime.h"

#include <map>

namespace sough {
namespace {

/// In the time that has been played. Pages overlap, so that the playhead never leaves the one that is shown while
/// the next is being painted.
constexpr double kPageSeconds = 15;
constexpr double kPageStepSeconds = 12;
constexpr double kPageLeadSeconds = 2;

Source playedAt(const Scene &scene, const Source &source, double sceneSeconds)
{
    return repeatOf(source, scene.seed, source.repeats() ? repeatAt(source, scene.seed, sceneSeconds) : 0);
}

} // namespace

bool isOneShot(const Source &source) noexcept
{
    return isLive(source) && source.sound->live()->generator().isOneShot;
}

bool soundAlike(const Source &one, const Source &other) noexcept
{
    return one.sound == other.sound &&
           std::ranges::all_of(kControlMembers, [&](Curve Source::*member) { return one.*member == other.*member; });
}

std::vector<const Source *> otherSounds(const Scene &scene, const Source &source)
{
    // A crowd of one preset, each with its own controls, would make a list that nobody could use.
    constexpr std::size_t kMostOfOneSound = 16;
    std::vector<const Source *> others;
    std::map<SoundPtr, std::vector<const Source *>> seen{{source.sound, {&source}}};
    for (const Source &other : scene.sources) {
        std::vector<const Source *> &sharing = seen[other.sound];
        if (other.sound && sharing.size() < kMostOfOneSound &&
            std::ranges::none_of(sharing, [&other](const Source *each) { return soundAlike(*each, other); })) {
            sharing.push_back(&other);
            others.push_back(&other);
        }
    }
    return others;
}

SoundPtr presentSound(const Scene &scene, const Source &source, double sceneSeconds)
{
    if (!isLive(source)) {
        return source.sound;
    }
    const GeneratedSound &live = *source.sound->live();
    const ControlValues values = controlsAt(source, scene.listener, sceneSeconds);
    return values == live.values() ? source.sound
                                   : std::make_shared<GeneratedSound>(live.presetName(), live.generator(), values);
}

Scene loneSceneOf(const Scene &scene, const Source &source)
{
    Scene lone = loneScene(source.sound, source.name);
    for (const Field<Source> &control : source.controls()) {
        const Curve &curve = source.*control.curve;
        std::vector<Curve::Point> keys = curve.points();
        for (Curve::Point &key : keys) {
            key.at -= source.startSeconds;
        }
        lone.sources[0].*control.curve =
            curve.isConstant() || curve.followsPlace()
                ? Curve(curve.valueAt(placeOn(curve, source, scene.listener, source.startSeconds)))
                : Curve(std::move(keys));
    }
    return lone;
}

double LivePage::soundSecondsAt(double sceneSeconds) const noexcept
{
    return std::clamp((sceneSeconds - originSeconds) / stretch, 0.0, sound->durationSeconds());
}

TimeRange pageAround(const Scene &scene, const Source &source, double sceneSeconds)
{
    const Source played = playedAt(scene, source, sceneSeconds);
    const SoundClock clock(played.stretch, played.startSeconds);
    const double lengthSeconds = played.soundSeconds(&scene.listener);
    const bool once = played.playback == Playback::Once;
    // These count from the source's start, and so leave its offset out.
    const double end = once ? std::max(lengthSeconds - played.offsetSeconds, Cell::kSeconds) : HUGE_VAL;
    const double now = std::clamp(clock.playedBy(sceneSeconds), 0.0, end - Cell::kSeconds);
    double from = std::max(kPageStepSeconds * std::floor(now / kPageStepSeconds) - kPageLeadSeconds, 0.0);
    double until = std::min(from + kPageSeconds, end);
    if (isOneShot(source)) {
        const double shot = once ? 0 : std::floor((now + played.offsetSeconds) / lengthSeconds);
        from = std::max(shot * lengthSeconds - played.offsetSeconds, 0.0);
        until = once ? end : (shot + 1) * lengthSeconds - played.offsetSeconds;
    }
    return {.fromSeconds = from > 0 ? clock.whenPlayed(from) : played.startSeconds,
            .untilSeconds = clock.whenPlayed(until)};
}

LivePage paintPage(const Scene &scene, const Source &source, const TimeRange &times)
{
    // Rounding could take the very start of one shot for the end of the last.
    const bool inMiddle = isOneShot(source) && source.playback != Playback::Once;
    const Frozen frozen = freeze(scene, source, times.fromSeconds + (inMiddle ? times.lengthSeconds() / 2 : 0),
                                 times.lengthSeconds(), false);
    const double seconds = frozen.sound->durationSeconds();
    // An offset cuts off the start of a shot, which is shown all the same.
    const double stretch = isOneShot(source)
                               ? playedAt(scene, source, times.fromSeconds).stretch.valueAt(times.fromSeconds)
                               : (frozen.untilSeconds - frozen.fromSeconds) / seconds;
    const double originSeconds = frozen.untilSeconds - seconds * stretch;
    return {.sound = source.reverse ? frozen.sound->withLayers(reversed(frozen.sound->layers())) : frozen.sound,
            .originSeconds = std::round(originSeconds * 1e6) / 1e6,
            .stretch = stretch};
}

void takeFrozen(Source &source, std::uint64_t seed, SoundPtr frozen, double fromSeconds)
{
    if (!isOneShot(source)) {
        source.offsetSeconds = 0;
    }
    if (source.playback != Playback::Once) {
        const Source played = repeatOf(source, seed, 0);
        const double lapSeconds = Circuit(frozen->layers()).loopSeconds();
        const double sinceSeconds = SoundClock(played.stretch, played.startSeconds).playedBy(fromSeconds);
        if (!isOneShot(source) && sinceSeconds > 0) {
            source.offsetSeconds = lapSeconds * std::ceil(sinceSeconds / lapSeconds) - sinceSeconds;
        }
        source.playback = Playback::Loop;
    }
    source.setSound(std::move(frozen));
}

} // namespace sough
