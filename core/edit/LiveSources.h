#pragma once

#include "core/scene/Scene.h"

// What the window does with a source whose sound is a live preset. Each `source` is one of its `scene`'s.
namespace sough {

inline bool isLive(const Source &source) noexcept
{
    return source.sound && source.sound->live() != nullptr;
}

/// Whether its sound is a live preset that makes one event.
bool isOneShot(const Source &source) noexcept;
/// Whether they share their sound and, if that is live, have the same controls.
bool soundAlike(const Source &one, const Source &other) noexcept;
/// One source for each sound of the scene that is not alike to this one's.
std::vector<const Source *> otherSounds(const Scene &scene, const Source &source);
/// Its sound. A live one is made again if need be, with the controls as they are at that time.
SoundPtr presentSound(const Scene &scene, const Source &source, double sceneSeconds);
/// A loneScene() in which a live sound has the source's controls, as they run from its start.
Scene loneSceneOf(const Scene &scene, const Source &source);

/// What a live source plays during a stretch of the scene, as a layered sound that runs the way it is heard.
struct LivePage {
    SoundPtr sound;
    /// The scene's time at the sound's start, and the scene's seconds in one of the sound's.
    double originSeconds = 0;
    double stretch = 1;

    double sceneSecondsAt(double soundSeconds) const noexcept { return originSeconds + soundSeconds * stretch; }
    /// Held within the sound.
    double soundSecondsAt(double sceneSeconds) const noexcept;
};

/// The scene's times that a page round that one spans: all of a shot, or some seconds of a sound that goes on. It stays
/// the same while the time moves within most of it.
TimeRange pageAround(const Scene &scene, const Source &source, double sceneSeconds);
LivePage paintPage(const Scene &scene, const Source &source, const TimeRange &times);

/// Gives a live source what freeze() made of it from that time. It keeps its start. One that went on for ever loops,
/// and is at the start of its sound when that time comes.
void takeFrozen(Source &source, std::uint64_t seed, SoundPtr frozen, double fromSeconds);

} // namespace sough
