#pragma once

#include "core/dsp/Random.h"
#include "core/scene/Scene.h"

// What `every` and `vary` make of a source. Each repeat is a closed form of its number, which counts from 0.
namespace sough {

/// Those of a source's own fields that can vary. Its controls can too.
inline constexpr std::array kVariedFields{&kPitchField,     &kGainField,     &kStretchField, &kAzimuthField,
                                          &kElevationField, &kDistanceField, &kWidthField,   &kXField,
                                          &kYField,         &kZField};

/// The amounts by which a field can stray, from none at all: 1 for the stretch, which is a ratio, and otherwise 0.
struct StrayRange {
    double none;
    double most;
};
StrayRange strayRangeOf(const Field<Source> &field) noexcept;
double strayOf(const Source &source, const Field<Source> &field) noexcept;
void setStray(Source &source, const Field<Source> &field, double amount);
/// Gives a source that has no `vary` one that suits it. At an `amount` of 1 its pitch strays by 6 semitones, its gain
/// by 3 dB, a one-shot's length by half as much again, and a control by 30% of the way to its minimum.
void varyBy(Source &source, double amount);

/// The key of a source's noise and events.
RandomKey keyOfRepeat(const Source &source, std::uint64_t seed, std::int64_t repeat) noexcept;
double startOfRepeat(const Source &source, std::uint64_t seed, std::int64_t repeat) noexcept;
/// The last to have started by then, or 0.
std::int64_t repeatAt(const Source &source, std::uint64_t seed, double seconds) noexcept;
/// Gives `played`, a copy of `source`, the start and the numbers of one repeat. It allocates nothing. Returns the
/// degrees by which a source that is placed by x and y is still to be turned round the listener.
double shapeRepeat(const Source &source, std::uint64_t seed, std::int64_t repeat, Source &played) noexcept;
/// A copy that shapeRepeat() has shaped, and that neither repeats nor varies.
Source repeatOf(const Source &source, std::uint64_t seed, std::int64_t repeat);
/// A repeat needs its voice for this long before its start, and after its end.
constexpr double kRepeatLeadSeconds = 0.1;
constexpr double kRepeatRingSeconds = 0.5;
/// How many of its repeats can sound at once. Past 32, a new one cuts off the oldest.
std::size_t overlapOf(const Source &source);

} // namespace sough
