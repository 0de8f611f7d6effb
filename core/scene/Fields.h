#pragma once

#include "core/base/Limits.h"
#include "core/scene/Curve.h"
#include "core/transform/Transform.h"

#include <limits>

// Each number of a source or of the listener is one row here. Scene.h makes its member, its constant and its place in
// a table from that row, and scene files, the inspector, the timeline and the tests follow the tables.
namespace sough {

/// The heading that a source's field stands under.
enum class FieldGroup : std::uint8_t { Level, Place, Extent, Time, Timbre, Morph, Controls, Equaliser, Layers };

/// Which sources have a use for a field.
enum class FieldUse : std::uint8_t {
    Always,
    /// These four are the two ways to give a place, and the two to give an extent. A file holds one of each pair.
    Polar,
    Cartesian,
    Arc,
    Sized,
    Morphing,
    /// Those with a drawn equaliser.
    Equalised,
    /// Those whose sound, or whose morph's, says that it has the field.
    BySound,
};

/// What a drag of a field's control spans, which may be less than what can be typed.
struct FieldDial {
    double least = 0;
    double most = 1;
    int decimals = 2;
    /// Equal drags make equal ratios.
    bool logarithmic = false;
};

struct FieldSpec {
    /// Its permanent name, in scene files and wherever else a field is named.
    std::string_view id;
    std::string_view label;
    std::string_view unit = {};
    double minimum = 0;
    double maximum = 1;
    double initial = 0;
    FieldDial dial = {};
    FieldUse use = FieldUse::Always;
    /// Whether its curve can run over the source's distance or azimuth in place of time.
    bool canFollowPlace = false;
    /// Of a preset's control: whether its pace, or a one-shot's length, depends on it.
    bool setsPace = false;
    std::string_view tip;
};

/// A number that can be automated.
template <class Owner> struct Field : FieldSpec {
    Curve Owner::*curve;
    FieldGroup group;
};

/// A number that holds for the whole scene.
template <class Owner> struct FixedField : FieldSpec {
    double Owner::*number;
};

/// Null if the table has no field of that name.
template <class Table> constexpr const Table::value_type *findField(const Table &table, std::string_view id) noexcept
{
    for (const typename Table::value_type &row : table) {
        if (row.id == id) {
            return &row;
        }
    }
    return nullptr;
}

constexpr double kFarthestMetres = 1e6;
constexpr double kMostTurnsDeg = 1e8;
/// The end of a source that has been given none.
constexpr double kNoEndSeconds = std::numeric_limits<double>::infinity();

constexpr FieldDial kMetresDial{.least = -20, .most = 20};
constexpr FieldDial kTurnDial{.least = -180, .most = 180, .decimals = 0};

// A row is ROW(its constant, its member, its FieldSpec). There is a list for each FieldGroup.

#define SOUGH_LEVEL_FIELDS(ROW)                                                                                        \
    ROW(kGainField, gainDb, .id = "gain", .label = "Gain", .unit = "dB", .minimum = -1000, .maximum = 120,             \
        .dial = {.least = -60, .most = 30, .decimals = 1}, .canFollowPlace = true,                                     \
        .tip = "The level, before distance lowers it")                                                                 \
    ROW(kTrimField, trimDb, .id = "trim", .label = "Trim", .unit = "dB", .minimum = -1000, .maximum = 120,             \
        .dial = {.least = -60, .most = 12, .decimals = 1},                                                             \
        .tip = "A fader that adds to the gain, and leaves its automation alone")

#define SOUGH_PLACE_FIELDS(ROW)                                                                                        \
    ROW(kXField, xMetres, .id = "x", .label = "Right", .unit = "m", .minimum = -kFarthestMetres,                       \
        .maximum = kFarthestMetres, .dial = kMetresDial, .use = FieldUse::Cartesian,                                   \
        .tip = "x: how far to the right of the scene's origin")                                                        \
    ROW(kYField, yMetres, .id = "y", .label = "Ahead", .unit = "m", .minimum = -kFarthestMetres,                       \
        .maximum = kFarthestMetres, .dial = kMetresDial, .use = FieldUse::Cartesian,                                   \
        .tip = "y: how far ahead of the scene's origin")                                                               \
    ROW(kZField, zMetres, .id = "z", .label = "Up", .unit = "m", .minimum = -kFarthestMetres,                          \
        .maximum = kFarthestMetres, .dial = kMetresDial, .use = FieldUse::Cartesian,                                   \
        .tip = "z: how far above the scene's origin")                                                                  \
    ROW(kAzimuthField, azimuthDeg, .id = "azimuth", .label = "Azimuth", .unit = "°", .minimum = -kMostTurnsDeg,        \
        .maximum = kMostTurnsDeg, .dial = kTurnDial, .use = FieldUse::Polar, .tip = "0 is ahead and 90 is left")       \
    ROW(kElevationField, elevationDeg, .id = "elevation", .label = "Elevation", .unit = "°",                           \
        .minimum = -kMostTurnsDeg, .maximum = kMostTurnsDeg, .dial = {.least = -90, .most = 90, .decimals = 0},        \
        .use = FieldUse::Polar, .tip = "0 is level and 90 is overhead")                                                \
    ROW(kDistanceField, distanceMetres, .id = "distance", .label = "Distance", .unit = "m",                            \
        .maximum = kFarthestMetres, .initial = 1, .dial = {.least = 0.1, .most = 100, .logarithmic = true},            \
        .use = FieldUse::Polar, .tip = "Beyond 1 m, each doubling is 6 dB quieter")

#define SOUGH_EXTENT_FIELDS(ROW)                                                                                       \
    ROW(kWidthField, widthDeg, .id = "width", .label = "Width", .unit = "°", .maximum = 360,                           \
        .dial = {.most = 360, .decimals = 0}, .use = FieldUse::Arc, .tip = "The arc that it fills round the listener") \
    ROW(kSizeField, sizeMetres, .id = "size", .label = "Size", .unit = "m", .maximum = kFarthestMetres,                \
        .dial = {.most = 30, .decimals = 1}, .use = FieldUse::Sized,                                                   \
        .tip = "Its diameter: the arc grows as the listener nears")                                                    \
    ROW(kCorrelationField, correlation, .id = "correlation", .label = "Correlation", .initial = 1,                     \
        .tip = "Lower makes the channels less alike, and more diffuse")                                                \
    ROW(kImageField, image, .id = "image", .label = "Image", .use = FieldUse::BySound,                                 \
        .tip = "How far each band and event keeps the place that it had in the recording")

#define SOUGH_TIME_FIELDS(ROW)                                                                                         \
    ROW(kStretchField, stretch, .id = "stretch", .label = "Stretch", .unit = "×", .minimum = kLeastStretch,            \
        .maximum = kMostStretch, .initial = 1, .dial = {.least = 0.1, .most = 10, .logarithmic = true},                \
        .tip = "2 lasts twice as long, at the same pitch")                                                             \
    ROW(kRoughnessField, roughness, .id = "roughness", .label = "Roughness", .use = FieldUse::BySound,                 \
        .tip = "How far the contacts stray in time and in strength")

#define SOUGH_TIMBRE_FIELDS(ROW)                                                                                       \
    ROW(kPitchField, pitchSemitones, .id = "pitch", .label = "Pitch", .unit = "st", .minimum = -kMostSemitones,        \
        .maximum = kMostSemitones, .dial = {.least = -24, .most = 24, .decimals = 1}, .canFollowPlace = true,          \
        .tip = "In semitones, at the same length and level")

#define SOUGH_MORPH_FIELDS(ROW)                                                                                        \
    ROW(kMorphField, morph, .id = "morph", .label = "Morph", .use = FieldUse::Morphing, .canFollowPlace = true,        \
        .tip = "0 is its own sound and 1 is the other")

#define SOUGH_TONE_RANGE .unit = "dB", .minimum = -120, .maximum = 60, .dial = {.least = -36, .most = 18, .decimals = 1}
#define SOUGH_EQUALISER_FIELDS(ROW)                                                                                    \
    ROW(kEqAmountField, eqAmount, .id = "eq_amount", .label = "EQ amount", .unit = "×", .maximum = 2, .initial = 1,    \
        .dial = {.most = 2}, .use = FieldUse::Equalised, .canFollowPlace = true,                                       \
        .tip = "How much of the drawn curve is heard: 0 is flat and 1 is as drawn")                                    \
    ROW(kLowField, lowDb, .id = "eq_low", .label = "Low", SOUGH_TONE_RANGE, .canFollowPlace = true,                    \
        .tip = "The gain at 150 Hz and below")                                                                         \
    ROW(kMidField, midDb, .id = "eq_mid", .label = "Mid", SOUGH_TONE_RANGE, .canFollowPlace = true,                    \
        .tip = "The gain round 1 kHz")                                                                                 \
    ROW(kHighField, highDb, .id = "eq_high", .label = "High", SOUGH_TONE_RANGE, .canFollowPlace = true,                \
        .tip = "The gain at 6 kHz and above")

#define SOUGH_LAYER_RANGE                                                                                              \
    .unit = "dB", .minimum = -1000, .maximum = 60, .dial = {.least = -60, .most = 18, .decimals = 1},                  \
    .use = FieldUse::BySound, .canFollowPlace = true
#define SOUGH_LAYERS_FIELDS(ROW)                                                                                       \
    ROW(kBedGainField, bedGainDb, .id = "bed_gain", .label = "Bed", SOUGH_LAYER_RANGE,                                 \
        .tip = "The level of its steady noise")                                                                        \
    ROW(kCracklesGainField, cracklesGainDb, .id = "crackles_gain", .label = "Crackles", SOUGH_LAYER_RANGE,             \
        .tip = "The level of its clicks and drops")                                                                    \
    ROW(kChirpsGainField, chirpsGainDb, .id = "chirps_gain", .label = "Chirps", SOUGH_LAYER_RANGE,                     \
        .tip = "The level of its bubbles and short calls")                                                             \
    ROW(kPartialsGainField, partialsGainDb, .id = "partials_gain", .label = "Partials", SOUGH_LAYER_RANGE,             \
        .tip = "The level of its whistles and hums")

#define SOUGH_SOURCE_FIELDS(ROW)                                                                                       \
    SOUGH_LEVEL_FIELDS(ROW)                                                                                            \
    SOUGH_PLACE_FIELDS(ROW)                                                                                            \
    SOUGH_EXTENT_FIELDS(ROW)                                                                                           \
    SOUGH_TIME_FIELDS(ROW)                                                                                             \
    SOUGH_TIMBRE_FIELDS(ROW)                                                                                           \
    SOUGH_MORPH_FIELDS(ROW)                                                                                            \
    SOUGH_EQUALISER_FIELDS(ROW)                                                                                        \
    SOUGH_LAYERS_FIELDS(ROW)

/// A source's numbers that cannot be automated. They stand under Time.
#define SOUGH_FIXED_FIELDS(ROW)                                                                                        \
    ROW(kStartField, startSeconds, .id = "start", .label = "Start", .unit = "s", .minimum = -kMaxRenderSeconds,        \
        .maximum = kMaxRenderSeconds, .dial = {.most = 60}, .tip = "When it enters the scene")                         \
    ROW(kOffsetField, offsetSeconds, .id = "offset", .label = "Offset", .unit = "s", .maximum = kMaxRenderSeconds,     \
        .dial = {.most = 60}, .tip = "Where in its sound it begins")                                                   \
    ROW(kEndField, stopSeconds, .id = "end", .label = "End", .unit = "s", .minimum = -kMaxRenderSeconds,               \
        .maximum = kMaxRenderSeconds, .initial = kNoEndSeconds, .dial = {.most = 120}, .tip = "When it stops")         \
    ROW(kFadeInField, fadeInSeconds, .id = "fade_in", .label = "Fade in", .unit = "s", .maximum = kMaxRenderSeconds,   \
        .dial = {.most = 20}, .tip = "How long it takes to rise from silence")                                         \
    ROW(kFadeOutField, fadeOutSeconds, .id = "fade_out", .label = "Fade out", .unit = "s",                             \
        .maximum = kMaxRenderSeconds, .dial = {.most = 20}, .tip = "How long it takes to fall silent, up to its end")

#define SOUGH_LISTENER_FIELDS(ROW)                                                                                     \
    ROW(kYawField, yawDeg, .id = "yaw", .label = "Facing", .unit = "°", .minimum = -kMostTurnsDeg,                     \
        .maximum = kMostTurnsDeg, .dial = kTurnDial, .tip = "0 faces the front and 90 faces left")                     \
    ROW(kListenerXField, xMetres, kXField)                                                                             \
    ROW(kListenerYField, yMetres, kYField)                                                                             \
    ROW(kListenerZField, zMetres, kZField)

} // namespace sough
