#include "core/models/UsableParts.h"

#include "core/base/Error.h"

#include <algorithm>

namespace sough {
namespace {

bool isSliver(const TimeRange &range) noexcept
{
    return range.lengthSeconds() < UsableParts::kShortestSeconds;
}

} // namespace

UsableParts::UsableParts(std::vector<TimeRange> ranges, double durationSeconds)
{
    Data data{.ranges = {}, .durationSeconds = durationSeconds, .usableSeconds = 0};
    std::ranges::sort(ranges, {}, &TimeRange::fromSeconds);
    for (TimeRange range : ranges) {
        // An edge that rounding has left next to an end of the sound is at that end.
        range.fromSeconds = range.fromSeconds < kShortestSeconds ? 0 : range.fromSeconds;
        range.untilSeconds =
            range.untilSeconds > durationSeconds - kShortestSeconds ? durationSeconds : range.untilSeconds;
        if (!data.ranges.empty() && range.fromSeconds < data.ranges.back().untilSeconds + kShortestSeconds) {
            data.ranges.back().untilSeconds = std::max(data.ranges.back().untilSeconds, range.untilSeconds);
        } else if (!isSliver(range)) {
            data.ranges.push_back(range);
        }
    }
    if (data.ranges.empty()) {
        data.ranges.push_back({.fromSeconds = 0, .untilSeconds = durationSeconds});
    }
    for (const TimeRange &range : data.ranges) {
        data.usableSeconds += range.lengthSeconds();
    }
    m_data = std::make_shared<const Data>(std::move(data));
}

UsableParts UsableParts::orWhole(double durationSeconds) const
{
    if (isSet() && durationSeconds == m_data->durationSeconds) {
        return *this;
    }
    return excludesAny() ? UsableParts(m_data->ranges, durationSeconds) : whole(durationSeconds);
}

std::span<const TimeRange> UsableParts::ranges() const noexcept
{
    return m_data ? m_data->ranges : std::span<const TimeRange>();
}

std::vector<TimeRange> UsableParts::excluded() const
{
    std::vector<TimeRange> gaps{{.fromSeconds = 0, .untilSeconds = durationSeconds()}};
    for (const TimeRange &range : ranges()) {
        gaps.back().untilSeconds = range.fromSeconds;
        gaps.push_back({.fromSeconds = range.untilSeconds, .untilSeconds = durationSeconds()});
    }
    std::erase_if(gaps, [](const TimeRange &gap) { return gap.lengthSeconds() <= 0; });
    return gaps;
}

bool UsableParts::contains(double seconds) const noexcept
{
    const std::span<const TimeRange> all = ranges();
    const std::span<const TimeRange>::iterator range =
        std::ranges::lower_bound(all, seconds, {}, &TimeRange::untilSeconds);
    return !isSet() || (range != all.end() && range->fromSeconds <= seconds);
}

UsableParts UsableParts::excluding(TimeRange range) const
{
    if (!isSet() || range.lengthSeconds() <= 0) {
        return *this;
    }
    std::vector<TimeRange> left;
    for (const TimeRange &part : ranges()) {
        left.push_back(
            {.fromSeconds = part.fromSeconds, .untilSeconds = std::min(part.untilSeconds, range.fromSeconds)});
        left.push_back(
            {.fromSeconds = std::max(part.fromSeconds, range.untilSeconds), .untilSeconds = part.untilSeconds});
    }
    std::erase_if(left, isSliver);
    if (left.empty()) {
        throw Error("that would exclude all of the sound");
    }
    return {std::move(left), durationSeconds()};
}

UsableParts UsableParts::including(TimeRange range) const
{
    if (!isSet()) {
        return *this;
    }
    std::vector<TimeRange> all = m_data->ranges;
    all.push_back(range);
    return {std::move(all), durationSeconds()};
}

UsableParts UsableParts::withEdgeAt(std::size_t index, Edge edge, double seconds) const
{
    constexpr double kLeastDraggedSeconds = 10 * kShortestSeconds;
    if (index >= ranges().size()) {
        return *this;
    }
    std::vector<TimeRange> all = m_data->ranges;
    TimeRange &range = all[index];
    if (edge == Edge::Start) {
        range.fromSeconds = std::min(seconds, range.untilSeconds - kLeastDraggedSeconds);
    } else {
        range.untilSeconds = std::max(seconds, range.fromSeconds + kLeastDraggedSeconds);
    }
    return {std::move(all), durationSeconds()};
}

UsableParts UsableParts::mapped(const std::function<double(double)> &secondsAfter) const
{
    if (!isSet()) {
        return *this;
    }
    std::vector<TimeRange> moved;
    for (const TimeRange &range : ranges()) {
        const double from = secondsAfter(range.fromSeconds);
        const double until = secondsAfter(range.untilSeconds);
        moved.push_back({.fromSeconds = std::min(from, until), .untilSeconds = std::max(from, until)});
    }
    return {std::move(moved), std::max(secondsAfter(0), secondsAfter(durationSeconds()))};
}

bool UsableParts::operator==(const UsableParts &other) const noexcept
{
    return durationSeconds() == other.durationSeconds() && std::ranges::equal(ranges(), other.ranges());
}

} // namespace sough
