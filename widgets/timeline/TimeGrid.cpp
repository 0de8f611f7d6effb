#include "widgets/timeline/TimeGrid.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace sough {

TimeGrid TimeGrid::of(const Scale &times, const Timecode *timecode)
{
    constexpr double kLeastStepPx = 9;
    constexpr std::array<std::int64_t, 15> kWholeSeconds{1,   2,   5,    10,   20,   30,    60,   120,
                                                         300, 600, 1200, 3600, 7200, 21600, 86400};
    // Steps are counted in frames, or else in milliseconds.
    const std::int64_t second = timecode != nullptr ? timecode->rate.frames : 1000;
    const double unitSeconds = timecode != nullptr ? 1 / timecode->rate.perSecond() : 0.001;
    std::vector<std::int64_t> steps;
    for (const std::int64_t part : {1, 2, 5, 6, 10, 12, 20, 50, 100, 200, 500}) {
        if (part < second && second % part == 0) {
            steps.push_back(part);
        }
    }
    for (const std::int64_t seconds : kWholeSeconds) {
        steps.push_back(seconds * second);
    }
    const auto firstOf = [&](double leastPx, std::int64_t factor) {
        const std::vector<std::int64_t>::const_iterator found = std::ranges::find_if(steps, [&](std::int64_t step) {
            return step % factor == 0 && static_cast<double>(step) * unitSeconds >= leastPx * times.perPx();
        });
        return found != steps.end() ? *found : steps.back();
    };
    const std::int64_t step = firstOf(kLeastStepPx, 1);
    const std::int64_t label = firstOf(timecode != nullptr ? 80 : 48, step);
    return {.originSeconds = timecode != nullptr ? -static_cast<double>(timecode->startFrame % label) * unitSeconds : 0,
            .stepSeconds = static_cast<double>(step) * unitSeconds,
            .labelSeconds = static_cast<double>(label) * unitSeconds};
}

double TimeGrid::nearest(double seconds) const noexcept
{
    return tidyTime(originSeconds + std::round((seconds - originSeconds) / stepSeconds) * stepSeconds);
}

std::vector<double> TimeGrid::lines(const Scale &times, double apartSeconds) const
{
    const Scale shifted{.from = times.from - originSeconds, .until = times.until - originSeconds};
    std::vector<double> found = shifted.ticks(apartSeconds);
    for (double &seconds : found) {
        seconds += originSeconds;
    }
    return found;
}

double Snapping::shift(std::initializer_list<double> edges, double bySeconds) const noexcept
{
    double best = grid.nearest(*edges.begin() + bySeconds) - *edges.begin();
    double nearestSeconds = reachSeconds;
    for (const double edge : edges) {
        for (const double target : targets) {
            if (const double apartSeconds = std::abs(target - edge - bySeconds); apartSeconds < nearestSeconds) {
                nearestSeconds = apartSeconds;
                best = target - edge;
            }
        }
    }
    return best;
}

double tidyTime(double seconds) noexcept
{
    return std::round(seconds * 1e9) / 1e9;
}

} // namespace sough
