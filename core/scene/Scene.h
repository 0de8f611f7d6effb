#pragma once

#include "core/base/SharedList.h"
#include "core/models/Recipe.h"
#include "core/models/Sound.h"
#include "core/scene/Curve.h"
#include "core/spatial/Layout.h"
#include "core/transform/Equaliser.h"
#include "core/transform/Morph.h"

#include <algorithm>
#include <filesystem>

namespace sough {

enum class Playback : std::uint8_t {
    Once,
    Loop,
    /// Wanders over the sound without repeating it.
    Endless,
    /// Once through as it is, then on as Endless.
    Extend,
};
constexpr Names<Playback, 4> kPlaybackNames{{"once", "loop", "endless", "extend"}};

/// Metres from the scene's origin: x is right, y is ahead, z is up.
struct Position {
    double x = 0;
    double y = 0;
    double z = 0;
};

/// A sound with a place, a width and a time line.
struct Source {
    /// Unique in its scene, and part of the key of its noise, so that removing one source changes no other.
    std::uint32_t id = 0;
    std::string name;
    /// A source without one is silent.
    SoundPtr sound;
    /// The file or preset that the sound came from, if any.
    std::string origin;
    /// How, if that is a recording.
    Recipe recipe;

    /// Chooses between the two ways to give the place.
    bool polar = true;
    Curve xMetres;
    Curve yMetres;
    Curve zMetres;
    Curve azimuthDeg;
    Curve elevationDeg;
    Curve distanceMetres = 1;

    /// Chooses sizeMetres in place of widthDeg.
    bool sized = false;
    Curve widthDeg;
    Curve sizeMetres;
    Curve correlation = 1;

    Curve gainDb;
    bool mute = false;
    bool solo = false;

    double startSeconds = 0;
    double offsetSeconds = 0;
    Playback playback = Playback::Loop;
    /// Plays its sound, and its morph's, backwards.
    bool reverse = false;
    Curve stretch = 1;
    /// From 0 to 1: how far the times and strengths of a rolling sound's contacts stray.
    Curve roughness;

    Curve pitchSemitones;
    Equaliser equaliser;
    /// Null for no morph. Played once, it is fitted to the length of `sound`; otherwise it keeps its own pace.
    SoundPtr morphTo;
    std::string morphOrigin;
    Curve morph;
    MorphKind morphKind = MorphKind::Travel;

    Position positionAt(double seconds) const noexcept;
    /// The origin of its sound, or of its morph's, if that could not be loaded. Otherwise null.
    const std::string *missingOrigin() const noexcept;
    bool morphs() const noexcept { return morphTo && !morph.is(0); }
    /// `anySolo` is its scene's.
    bool isHeard(bool anySolo) const noexcept { return sound && !mute && solo == anySolo; }
    /// When it has played through once from its offset.
    double endSeconds() const;

    bool operator==(const Source &) const = default;
};

struct Listener {
    Curve xMetres;
    Curve yMetres;
    Curve zMetres;
    /// +90 faces left.
    Curve yawDeg;

    Position positionAt(double seconds) const noexcept;

    bool operator==(const Listener &) const = default;
};

/// Where on its own axis a source's curve is at that time: the time itself, or the distance or azimuth that is heard.
double placeOn(const Curve &curve, const Source &source, const Listener &listener, double seconds) noexcept;

struct Scene {
    /// A copy of the scene shares them, so an edit costs the same however many there are.
    SharedList<Source> sources;
    Listener listener;
    /// 0 leaves the length to the sources.
    double durationSeconds = 0;
    std::uint64_t seed = 1;
    Layout layout = Layout::named("stereo");
    /// The SOFA file for binaural output. Empty for the default set.
    std::filesystem::path hrtf;

    /// The duration, or else the time by which every source has played through once.
    double lengthSeconds() const;
    bool anySolo() const noexcept { return std::ranges::any_of(sources, &Source::solo); }
    /// Its place in `sources`. Quick where the ids ascend, as they do unless a file gave others.
    std::optional<std::size_t> indexOf(std::uint32_t id) const noexcept;
    /// Gives the source the next free id.
    Source &add(Source source);

    bool operator==(const Scene &) const = default;
};

using ScenePtr = std::shared_ptr<const Scene>;

/// A source 1 m ahead, as wide as the sound's recording suggests.
Source sourceFor(SoundPtr sound, std::string name);
/// The scene in which a sound is heard alone, once through.
Scene loneScene(SoundPtr sound, std::string name = {});

} // namespace sough
