#include "core/scene/Timecode.h"

#include "core/base/Error.h"
#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace sough {
namespace {

constexpr std::array<FrameRate, 12> kFrameRates{{{.frames = 24, .isSlowed = true},
                                                 {.frames = 24},
                                                 {.frames = 25},
                                                 {.frames = 30, .isSlowed = true},
                                                 {.frames = 30, .isSlowed = true, .drops = true},
                                                 {.frames = 30},
                                                 {.frames = 48, .isSlowed = true},
                                                 {.frames = 48},
                                                 {.frames = 50},
                                                 {.frames = 60, .isSlowed = true},
                                                 {.frames = 60, .isSlowed = true, .drops = true},
                                                 {.frames = 60}}};
constexpr std::int64_t kMinutesPerDay = 1440;

/// Where a frame lies in the day.
struct FrameLabel {
    std::int64_t minute;
    /// Its number within that minute.
    std::int64_t frame;
};

/// The numbers that a minute lacks at its start.
std::int64_t droppedIn(FrameRate rate, std::int64_t minute) noexcept
{
    return rate.drops && minute % 10 != 0 ? rate.frames / 15 : 0;
}

std::int64_t countOf(FrameRate rate, FrameLabel label) noexcept
{
    return label.minute * 60 * rate.frames + label.frame - droppedIn(rate, 1) * (label.minute - label.minute / 10);
}

FrameLabel labelOf(FrameRate rate, std::int64_t count) noexcept
{
    const std::int64_t perDay = countOf(rate, {.minute = kMinutesPerDay, .frame = 0});
    count = (count % perDay + perDay) % perDay;
    std::int64_t minute = count / (std::int64_t{60} * rate.frames);
    while (countOf(rate, {.minute = minute + 1, .frame = droppedIn(rate, minute + 1)}) <= count) {
        ++minute;
    }
    return {.minute = minute, .frame = count - countOf(rate, {.minute = minute, .frame = 0})};
}

std::string twoDigits(std::int64_t number)
{
    return (number < 10 ? "0" : "") + std::to_string(number);
}

} // namespace

std::string FrameRate::name() const
{
    return formatNumber(std::round(1000 * perSecond()) / 1000) + (drops ? "df" : "");
}

std::span<const FrameRate> frameRates() noexcept
{
    return kFrameRates;
}

FrameRate frameRateNamed(std::string_view name)
{
    std::string text = lowerCase(name);
    std::ranges::replace(text, ',', '.');
    const std::size_t cut = std::min(text.find_first_not_of("0123456789. "), text.size());
    const std::string_view suffix = trimmed(std::string_view(text).substr(cut));
    const bool drops = suffix == "df" || suffix == "drop";
    const std::optional<double> perSecond = parseNumber(text.substr(0, cut));
    std::string names;
    for (const FrameRate rate : kFrameRates) {
        if (perSecond && std::abs(*perSecond - rate.perSecond()) < 0.005 && rate.drops == drops &&
            (drops || suffix.empty() || suffix == "ndf" || suffix == "fps")) {
            return rate;
        }
        names.append(names.empty() ? "" : ", ").append(rate.name());
    }
    throw Error("must be one of " + names);
}

std::string Timecode::format(double sceneSeconds) const
{
    // A time that was worked out from a frame may fall a trace short of it.
    const FrameLabel label =
        labelOf(rate, startFrame + std::llround(std::floor(sceneSeconds * rate.perSecond() + 1e-6)));
    return twoDigits(label.minute / 60) + ':' + twoDigits(label.minute % 60) + ':' +
           twoDigits(label.frame / rate.frames) + (rate.drops ? ';' : ':') + twoDigits(label.frame % rate.frames);
}

std::optional<std::int64_t> Timecode::frameOf(std::string_view text) const
{
    std::string plain(text);
    std::ranges::replace(plain, ';', ':');
    const std::vector<std::string_view> parts = split(plain, ':');
    const std::array<int, 4> limits{24, 60, 60, rate.frames};
    std::array<std::int64_t, 4> numbers{};
    if (parts.size() != numbers.size()) {
        return std::nullopt;
    }
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        const std::optional<double> number = parseNumber(parts[index]);
        if (!number || *number < 0 || *number >= limits[index] || *number != std::floor(*number)) {
            return std::nullopt;
        }
        numbers[index] = static_cast<std::int64_t>(*number);
    }
    const FrameLabel label{.minute = 60 * numbers[0] + numbers[1], .frame = numbers[2] * rate.frames + numbers[3]};
    return label.frame >= droppedIn(rate, label.minute) ? std::optional(countOf(rate, label)) : std::nullopt;
}

std::optional<double> Timecode::secondsOf(std::string_view text) const
{
    const std::optional<std::int64_t> frame = frameOf(text);
    if (!frame) {
        return std::nullopt;
    }
    const double perDay = static_cast<double>(countOf(rate, {.minute = kMinutesPerDay, .frame = 0}));
    return std::remainder(static_cast<double>(*frame - startFrame), perDay) / rate.perSecond();
}

Timecode Timecode::at(FrameRate other) const
{
    const FrameLabel label = labelOf(rate, startFrame);
    const std::int64_t frame =
        label.frame / rate.frames * other.frames + std::min<std::int64_t>(label.frame % rate.frames, other.frames - 1);
    return {.rate = other,
            .startFrame =
                countOf(other, {.minute = label.minute, .frame = std::max(frame, droppedIn(other, label.minute))})};
}

} // namespace sough
