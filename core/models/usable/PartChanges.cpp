#include "core/models/usable/PartChanges.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

UsableParts fittedTo(const UsableParts &parts, double durationSeconds)
{
    return parts.mapped([&](double seconds) { return seconds * durationSeconds / parts.durationSeconds(); })
        .orWhole(durationSeconds);
}

} // namespace

UsableParts movedPart(const UsableParts &parts, std::size_t index, double bySeconds)
{
    std::vector<TimeRange> ranges(parts.ranges().begin(), parts.ranges().end());
    TimeRange &range = ranges.at(index);
    const double seconds = std::clamp(bySeconds, -range.fromSeconds, parts.durationSeconds() - range.untilSeconds);
    range = {.fromSeconds = range.fromSeconds + seconds, .untilSeconds = range.untilSeconds + seconds};
    return {std::move(ranges), parts.durationSeconds()};
}

UsableParts croppedParts(const UsableParts &parts, TimeRange range)
{
    return parts.mapped([range](double seconds) {
        return std::clamp(seconds, range.fromSeconds, range.untilSeconds) - range.fromSeconds;
    });
}

UsableParts morphedParts(const UsableParts &first, const UsableParts &second, double amount, double durationSeconds)
{
    if (!first.isSet() && !second.isSet()) {
        return {};
    }
    UsableParts stronger = fittedTo(amount <= 0.5 ? first : second, durationSeconds);
    if (amount <= 0 || amount >= 1) {
        return stronger;
    }
    const UsableParts weaker = fittedTo(amount <= 0.5 ? second : first, durationSeconds);
    const std::span<const TimeRange> others = weaker.ranges();
    std::vector<TimeRange> common;
    for (const TimeRange &own : stronger.ranges()) {
        for (std::span<const TimeRange>::iterator other =
                 std::ranges::upper_bound(others, own.fromSeconds, {}, &TimeRange::untilSeconds);
             other != others.end() && other->fromSeconds < own.untilSeconds; ++other) {
            const TimeRange both{.fromSeconds = std::max(own.fromSeconds, other->fromSeconds),
                                 .untilSeconds = std::min(own.untilSeconds, other->untilSeconds)};
            if (both.lengthSeconds() >= UsableParts::kShortestSeconds) {
                common.push_back(both);
            }
        }
    }
    return common.empty() ? stronger : UsableParts(std::move(common), durationSeconds);
}

UsableParts pastedParts(const UsableParts &parts, double durationSeconds, const UsableParts &clip, TimeRange from,
                        TimeRange to)
{
    if ((!parts.excludesAny() && !clip.excludesAny()) || from.lengthSeconds() <= 0) {
        return parts;
    }
    const auto placed = [&](double fromSeconds, double untilSeconds) {
        const auto place = [&](double seconds) {
            return std::lerp(to.fromSeconds, to.untilSeconds,
                             std::clamp((seconds - from.fromSeconds) / from.lengthSeconds(), 0.0, 1.0));
        };
        return TimeRange{.fromSeconds = std::min(place(fromSeconds), place(untilSeconds)),
                         .untilSeconds = std::max(place(fromSeconds), place(untilSeconds))};
    };
    const TimeRange target = placed(from.fromSeconds, from.untilSeconds);
    std::vector<TimeRange> ranges;
    const UsableParts before = parts.orWhole(durationSeconds);
    for (const TimeRange &part : before.ranges()) {
        ranges.push_back(
            {.fromSeconds = part.fromSeconds, .untilSeconds = std::min(part.untilSeconds, target.fromSeconds)});
        ranges.push_back(
            {.fromSeconds = std::max(part.fromSeconds, target.untilSeconds), .untilSeconds = part.untilSeconds});
    }
    if (!clip.isSet()) {
        ranges.push_back(target);
    }
    for (const TimeRange &part : clip.ranges()) {
        ranges.push_back(placed(part.fromSeconds, part.untilSeconds));
    }
    std::erase_if(ranges, [&](const TimeRange &range) {
        return range.lengthSeconds() <= 0 || range.fromSeconds >= durationSeconds;
    });
    return {std::move(ranges), durationSeconds};
}

} // namespace sough
