#pragma once

#include "core/base/SharedList.h"
#include "core/models/Recipe.h"
#include "core/models/Sound.h"
#include "core/scene/Fields.h"
#include "core/scene/Timecode.h"
#include "core/spatial/Layout.h"
#include "core/spatial/Width.h"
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

    bool operator==(const Position &) const = default;
};

/// From one start of a source to the next.
struct Gaps {
    static constexpr double kShortestSeconds = 0.02;

    double leastSeconds = 1;
    double mostSeconds = 1;

    bool operator==(const Gaps &) const = default;
};

struct Listener;
struct Source;

/// How far each repeat may take one of its source's numbers, either way.
struct Stray {
    Curve Source::*field;
    double amount;

    bool operator==(const Stray &) const = default;
};

#define SOUGH_CURVE_MEMBER(constant, member, ...) Curve member = FieldSpec{__VA_ARGS__}.initial;
#define SOUGH_FIXED_MEMBER(constant, member, ...) double member = FieldSpec{__VA_ARGS__}.initial;

/// A sound with a place, a width and a time line. Its numbers are the rows of Fields.h.
struct Source {
    /// Unique in its scene, and part of the key of its noise, so that removing one source changes no other.
    std::uint32_t id = 0;
    std::string name;
    /// A source without one is silent. Change it with setSound().
    SoundPtr sound;
    /// The file or preset that the sound came from, if any.
    std::string origin;
    /// How, if that is a recording.
    Recipe recipe;

    /// Chooses between the two ways to give the place.
    bool polar = true;
    SOUGH_PLACE_FIELDS(SOUGH_CURVE_MEMBER)

    /// Chooses sizeMetres in place of widthDeg.
    bool sized = false;
    SOUGH_EXTENT_FIELDS(SOUGH_CURVE_MEMBER)

    SOUGH_LEVEL_FIELDS(SOUGH_CURVE_MEMBER)
    bool mute = false;
    bool solo = false;

    SOUGH_FIXED_FIELDS(SOUGH_FIXED_MEMBER)
    Playback playback = Playback::Loop;
    /// Plays its sound, and its morph's, backwards.
    bool reverse = false;
    SOUGH_TIME_FIELDS(SOUGH_CURVE_MEMBER)

    SOUGH_TIMBRE_FIELDS(SOUGH_CURVE_MEMBER)
    Equaliser equaliser;
    SOUGH_EQUALISER_FIELDS(SOUGH_CURVE_MEMBER)
    SOUGH_LAYERS_FIELDS(SOUGH_CURVE_MEMBER)
    /// Null for no morph. Played once, it is fitted to the length of `sound`; otherwise it keeps its own pace.
    SoundPtr morphTo;
    std::string morphOrigin;
    SOUGH_MORPH_FIELDS(SOUGH_CURVE_MEMBER)
    MorphKind morphKind = MorphKind::Travel;

    /// Those of a live preset. controls() names them.
    Curve control1;
    Curve control2;
    Curve control3;
    Curve control4;
    Curve control5;
    /// These two are read through Repeats.h.
    std::optional<Gaps> every;
    std::vector<Stray> vary;

    /// Its controls become those of the new sound.
    void setSound(SoundPtr newSound);
    /// Empty unless its sound is a live preset.
    std::span<const Field<Source>> controls() const noexcept;
    /// A field by its name in a scene file, or a control as controls/NAME. Null if it has none.
    const Field<Source> *fieldNamed(std::string_view fieldName) const noexcept;
    bool repeats() const noexcept { return every && playback == Playback::Once; }
    /// Whether it goes on until something stops it, and whether its `end` does.
    bool runsOn() const noexcept { return playback != Playback::Once || every.has_value(); }
    bool stops() const noexcept { return stopSeconds != kNoEndSeconds; }
    Position positionAt(double seconds) const noexcept;
    /// False for a field of the way to give its place or its extent that it has not chosen.
    bool holds(const FieldSpec &field) const noexcept;
    /// Whether the field makes any difference to it.
    bool uses(const FieldSpec &field) const noexcept;
    /// The origin of its sound, or of its morph's, if that could not be loaded. Otherwise null.
    const std::string *missingOrigin() const noexcept;
    bool morphs() const noexcept { return morphTo && !morph.is(0); }
    /// `anySolo` is its scene's.
    bool isHeard(bool anySolo) const noexcept { return sound && !mute && solo == anySolo; }
    /// The length of its sound. That of a live preset goes by its controls at its start, as that listener has them.
    double soundSeconds(const Listener *listener = nullptr) const;
    /// When it has played through once from its offset.
    double playedOnceSeconds(const Listener *listener = nullptr) const;
    /// Its `end`, if it has one and gets that far. Otherwise playedOnceSeconds().
    double endSeconds(const Listener *listener = nullptr) const;

    bool operator==(const Source &) const = default;
};

inline constexpr std::array kControlMembers{&Source::control1, &Source::control2, &Source::control3, &Source::control4,
                                            &Source::control5};

// Each row's constant, such as kGainField, and the tables of them.
#define SOUGH_CURVE_CONSTANT(Owner, group, constant, member, ...)                                                      \
    inline constexpr Field<Owner> constant{FieldSpec{__VA_ARGS__}, &Owner::member, FieldGroup::group};
#define SOUGH_LEVEL_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Level, __VA_ARGS__)
#define SOUGH_PLACE_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Place, __VA_ARGS__)
#define SOUGH_EXTENT_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Extent, __VA_ARGS__)
#define SOUGH_TIME_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Time, __VA_ARGS__)
#define SOUGH_TIMBRE_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Timbre, __VA_ARGS__)
#define SOUGH_MORPH_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Morph, __VA_ARGS__)
#define SOUGH_EQUALISER_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Equaliser, __VA_ARGS__)
#define SOUGH_LAYERS_CONSTANT(...) SOUGH_CURVE_CONSTANT(Source, Layers, __VA_ARGS__)
#define SOUGH_LISTENER_CONSTANT(...) SOUGH_CURVE_CONSTANT(Listener, Place, __VA_ARGS__)
#define SOUGH_FIXED_CONSTANT(constant, member, ...)                                                                    \
    inline constexpr FixedField<Source> constant{FieldSpec{__VA_ARGS__}, &Source::member};
#define SOUGH_TABLE_ENTRY(constant, ...) (constant),

SOUGH_LEVEL_FIELDS(SOUGH_LEVEL_CONSTANT)
SOUGH_PLACE_FIELDS(SOUGH_PLACE_CONSTANT)
SOUGH_EXTENT_FIELDS(SOUGH_EXTENT_CONSTANT)
SOUGH_TIME_FIELDS(SOUGH_TIME_CONSTANT)
SOUGH_TIMBRE_FIELDS(SOUGH_TIMBRE_CONSTANT)
SOUGH_MORPH_FIELDS(SOUGH_MORPH_CONSTANT)
SOUGH_EQUALISER_FIELDS(SOUGH_EQUALISER_CONSTANT)
SOUGH_LAYERS_FIELDS(SOUGH_LAYERS_CONSTANT)
SOUGH_FIXED_FIELDS(SOUGH_FIXED_CONSTANT)

/// In the order in which the window lists them.
inline constexpr std::array kSourceFields{SOUGH_SOURCE_FIELDS(SOUGH_TABLE_ENTRY)};
inline constexpr std::array kFixedSourceFields{SOUGH_FIXED_FIELDS(SOUGH_TABLE_ENTRY)};

inline constexpr std::array kEqualiserFields{&kEqAmountField, &kLowField, &kMidField, &kHighField};

struct Listener {
    SOUGH_LISTENER_FIELDS(SOUGH_CURVE_MEMBER)

    Position positionAt(double seconds) const noexcept;

    bool operator==(const Listener &) const = default;
};

SOUGH_LISTENER_FIELDS(SOUGH_LISTENER_CONSTANT)
inline constexpr std::array kListenerFields{SOUGH_LISTENER_FIELDS(SOUGH_TABLE_ENTRY)};

/// Where on its own axis a source's curve is at that time: the time itself, or the distance or azimuth that is heard.
double placeOn(const Curve &curve, const Source &source, const Listener &listener, double seconds) noexcept;

/// What is done to the whole mix. Its fades run from time 0, and up to the scene's end.
struct Master {
    Curve gainDb;
    double fadeInSeconds = 0;
    double fadeOutSeconds = 0;

    bool operator==(const Master &) const = default;
};

inline constexpr Field<Master> kMasterGainField{{.id = "gain",
                                                 .label = "Master",
                                                 .unit = "dB",
                                                 .minimum = -1000,
                                                 .maximum = 60,
                                                 .dial = {.least = -60, .most = 12, .decimals = 1},
                                                 .tip = "The level of the whole mix"},
                                                &Master::gainDb,
                                                FieldGroup::Level};
inline constexpr FixedField<Master> kMasterFadeInField{FieldSpec(kFadeInField), &Master::fadeInSeconds};
inline constexpr FixedField<Master> kMasterFadeOutField{FieldSpec(kFadeOutField), &Master::fadeOutSeconds};

struct Marker {
    double seconds = 0;
    std::string name;

    bool operator==(const Marker &) const = default;
};

/// Keeps a scene that is being edited from giving a new source the id of one that has gone. It is not saved, and makes
/// no two scenes differ.
struct RetiredIds {
    std::uint32_t highest = 0;

    bool operator==(const RetiredIds & /*other*/) const noexcept { return true; }
};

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
    Master master;
    /// In order of time.
    std::vector<Marker> markers;
    /// What the window loops and exports, if not the whole.
    std::optional<TimeRange> range;
    Timecode timecode;
    RetiredIds retiredIds;

    /// The duration, or else the time by which every source has ended, or played through once.
    double lengthSeconds() const;
    bool anySolo() const noexcept { return std::ranges::any_of(sources, &Source::solo); }
    /// Its place in `sources`. Quick where the ids ascend, as they do unless a file gave others.
    std::optional<std::size_t> indexOf(std::uint32_t id) const noexcept;
    /// Of those in use and those that are retired.
    std::uint32_t highestId() const noexcept;
    /// Gives the source the next free id.
    Source &add(Source source);

    bool operator==(const Scene &) const = default;
};

using ScenePtr = std::shared_ptr<const Scene>;

/// The width and correlation with which a source shows the sound as its recording lay.
Spread spreadOf(const Sound &sound) noexcept;
/// A source 1 m ahead, with that spread and all of the sound's image.
Source sourceFor(SoundPtr sound, std::string name);
/// The scene in which a sound is heard alone, once through.
Scene loneScene(SoundPtr sound, std::string name = {});

} // namespace sough
