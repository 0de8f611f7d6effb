#include "core/scene/Repeats.h"

#include "core/scene/generator/GeneratedSound.h"

#include <numeric>

namespace sough {
namespace {

/// Gaps are dealt in blocks, each gap with its complement, so that a block's length is known without the others.
constexpr std::size_t kGapsPerBlock = 32;
/// Of this many repeats, or successive seeds, one falls in each part of a field's range.
constexpr std::size_t kStrata = 8;
constexpr std::size_t kMostOverlap = 32;

/// These follow the keys of a voice's secondaries and layers.
enum class RepeatDraw : std::uint8_t { Repeats = 128, Gaps, Strays };

template <std::size_t Count> std::array<std::size_t, Count> shuffled(RandomKey key) noexcept
{
    std::array<std::size_t, Count> order{};
    for (std::size_t index = 0; index < Count; ++index) {
        const std::size_t other = childKey(key, index) % (index + 1);
        order[index] = order[other];
        order[other] = index;
    }
    return order;
}

/// From -1 to 1.
double stratified(RandomKey key, std::uint64_t number) noexcept
{
    const RandomKey block = childKey(key, number / kStrata);
    const std::size_t stratum = shuffled<kStrata>(block)[number % kStrata];
    return 2 * (static_cast<double>(stratum) + uniform(~block, stratum)) / kStrata - 1;
}

/// By its name, so that it keeps its draws whatever else varies.
RandomKey keyOfField(RandomKey key, const Field<Source> &field) noexcept
{
    return std::accumulate(field.id.begin(), field.id.end(), childKey(key, field.group), childKey<char>);
}

double meanGapSeconds(const Gaps &gaps) noexcept
{
    return (gaps.leastSeconds + gaps.mostSeconds) / 2;
}

/// Calls use(field, amount) for each that varies.
template <class Use> void forEachStray(const Source &source, const Use &use)
{
    const auto visit = [&](const Field<Source> &field) {
        if (const double amount = strayOf(source, field); amount != strayRangeOf(field).none) {
            use(field, amount);
        }
    };
    for (const Field<Source> *const field : kVariedFields) {
        visit(*field);
    }
    std::ranges::for_each(source.controls(), visit);
}

/// The least or the most that a field can be, by the sign of `side`.
double extremeOf(const Source &source, const Field<Source> &field, double side) noexcept
{
    const Curve &curve = source.*field.curve;
    double value = curve.valueAt(0);
    for (const Curve::Point &point : curve.points()) {
        value = side * point.value > side * value ? point.value : value;
    }
    const double amount = strayOf(source, field);
    return std::clamp(field.curve == &Source::stretch ? value * std::pow(amount, side) : value + side * amount,
                      field.minimum, field.maximum);
}

} // namespace

StrayRange strayRangeOf(const Field<Source> &field) noexcept
{
    if (field.curve == &Source::stretch) {
        return {.none = 1, .most = 100};
    }
    const bool isAngle = field.curve == &Source::azimuthDeg || field.curve == &Source::elevationDeg;
    return {.none = 0, .most = isAngle ? 180 : (field.curve == &Source::gainDb ? 60 : field.maximum)};
}

double strayOf(const Source &source, const Field<Source> &field) noexcept
{
    const std::vector<Stray>::const_iterator found = std::ranges::find(source.vary, field.curve, &Stray::field);
    return found != source.vary.end() ? found->amount : strayRangeOf(field).none;
}

void setStray(Source &source, const Field<Source> &field, double amount)
{
    std::vector<Stray> vary;
    // One order, so that sources which vary alike are equal.
    source.vary.insert(source.vary.begin(), {.field = field.curve, .amount = amount});
    forEachStray(source,
                 [&](const Field<Source> &each, double own) { vary.push_back({.field = each.curve, .amount = own}); });
    source.vary = std::move(vary);
}

void varyBy(Source &source, double amount)
{
    if (!source.vary.empty() || amount <= 0) {
        return;
    }
    setStray(source, kPitchField, 6 * amount);
    setStray(source, kGainField, 3 * amount);
    if (source.playback == Playback::Once) {
        setStray(source, kStretchField, std::pow(1.5, amount));
    }
    // A control that is set to nothing is meant to stay so.
    for (const Field<Source> &control : source.controls()) {
        if (const double value = (source.*control.curve).valueAt(source.startSeconds); !control.setsPace) {
            setStray(source, control, 0.3 * amount * (value - control.minimum));
        }
    }
}

RandomKey keyOfRepeat(const Source &source, std::uint64_t seed, std::int64_t repeat) noexcept
{
    const RandomKey key = childKey(childKey(seed, 0), source.id);
    return repeat == 0 ? key : childKey(childKey(key, RepeatDraw::Repeats), repeat);
}

double startOfRepeat(const Source &source, std::uint64_t seed, std::int64_t repeat) noexcept
{
    if (!source.every || repeat == 0) {
        return source.startSeconds;
    }
    const std::size_t number = static_cast<std::size_t>(repeat);
    const RandomKey key = childKey(childKey(keyOfRepeat(source, seed, 0), RepeatDraw::Gaps), number / kGapsPerBlock);
    const std::array<std::size_t, kGapsPerBlock> order = shuffled<kGapsPerBlock>(key);
    double lead = 0;
    for (const std::size_t gap : std::span(order).first(number % kGapsPerBlock)) {
        lead += (gap % 2 == 0 ? 1 : -1) * (uniform(~key, gap / 2) - 0.5);
    }
    return source.startSeconds + static_cast<double>(repeat) * meanGapSeconds(*source.every) +
           lead * (source.every->mostSeconds - source.every->leastSeconds);
}

std::int64_t repeatAt(const Source &source, std::uint64_t seed, double seconds) noexcept
{
    if (!source.every || seconds <= source.startSeconds) {
        return 0;
    }
    std::int64_t repeat = static_cast<std::int64_t>((seconds - source.startSeconds) / meanGapSeconds(*source.every));
    while (repeat > 0 && startOfRepeat(source, seed, repeat) > seconds) {
        --repeat;
    }
    while (startOfRepeat(source, seed, repeat + 1) <= seconds) {
        ++repeat;
    }
    return repeat;
}

double shapeRepeat(const Source &source, std::uint64_t seed, std::int64_t repeat, Source &played) noexcept
{
    played.startSeconds = startOfRepeat(source, seed, repeat);
    // The first repeat is spread over successive seeds, which are the files of a set of variations.
    const RandomKey key = childKey(keyOfRepeat(source, repeat == 0 ? 0 : seed, 0), RepeatDraw::Strays);
    const std::uint64_t number = (repeat == 0 ? seed : static_cast<std::uint64_t>(repeat)) - 1;
    double turnDeg = 0;
    forEachStray(source, [&](const Field<Source> &field, double amount) {
        const double side = stratified(keyOfField(key, field), number);
        const bool isRatio = field.curve == &Source::stretch;
        (played.*field.curve).copyValues(source.*field.curve, [&](double value) {
            return std::clamp(isRatio ? value * std::pow(amount, side) : value + side * amount, field.minimum,
                              field.maximum);
        });
        turnDeg = field.curve == &Source::azimuthDeg && !source.polar ? side * amount : turnDeg;
    });
    return turnDeg;
}

Source repeatOf(const Source &source, std::uint64_t seed, std::int64_t repeat)
{
    Source played = source;
    shapeRepeat(source, seed, repeat, played);
    played.every.reset();
    played.vary.clear();
    return played;
}

std::size_t overlapOf(const Source &source)
{
    if (!source.every || !source.repeats() || !source.sound) {
        return 1;
    }
    double seconds = source.sound->durationSeconds();
    if (const GeneratedSound *const live = source.sound->live()) {
        // A length of whole periods does not grow steadily with a control, so some values between are tried too.
        constexpr int kSteps = 16;
        seconds = 0;
        for (int step = 0; step <= kSteps; ++step) {
            ControlValues values{};
            std::ranges::transform(source.controls(), values.begin(), [&](const Field<Source> &control) {
                return std::lerp(extremeOf(source, control, -1), extremeOf(source, control, 1), step / double{kSteps});
            });
            seconds = std::max(seconds, live->generator().lengthSeconds(values));
        }
    }
    const double heldSeconds = std::max(seconds - source.offsetSeconds, 0.0) * extremeOf(source, kStretchField, 1) +
                               kRepeatLeadSeconds + kRepeatRingSeconds;
    return static_cast<std::size_t>(
        std::min(std::ceil(heldSeconds / source.every->leastSeconds), double{kMostOverlap}));
}

} // namespace sough
