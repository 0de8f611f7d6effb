#include "core/models/usable/Exclusion.h"

#include "core/base/Error.h"
#include "core/base/Names.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

constexpr Names<Exclusion::Search, 3> kSearchNames{{"none", "fades", "auto"}};

/// From 90, 90s, 1:30 or 00:01:30.
std::optional<double> secondsIn(std::string_view text)
{
    text.remove_suffix(text.ends_with('s') ? 1 : 0);
    const std::vector<std::string_view> fields = split(text, ':');
    double seconds = 0;
    for (const std::string_view field : fields) {
        const std::optional<double> value = parseNumber(field);
        if (!value || *value < 0 || fields.size() > 3) {
            return std::nullopt;
        }
        seconds = 60 * seconds + *value;
    }
    return seconds;
}

TimeRange rangeIn(std::string_view text)
{
    // The dash of an exponent, as in 1e-3, is not the one between the times.
    std::size_t dash = text.find('-');
    dash = dash != std::string_view::npos && dash > 0 && text[dash - 1] == 'e' ? text.find('-', dash + 1) : dash;
    const std::optional<double> from = secondsIn(trimmed(text.substr(0, dash)));
    const std::string_view rest = dash == std::string_view::npos ? "?" : trimmed(text.substr(dash + 1));
    const std::optional<double> until = rest.empty() ? HUGE_VAL : secondsIn(rest);
    if (!from || !until) {
        throw Error("must be auto, fades, none, or ranges of seconds such as 2-3.5,8-9, not " + inQuotes(text));
    }
    if (*until <= *from) {
        throw Error("the range " + inQuotes(text) + " must end after it starts");
    }
    return {.fromSeconds = *from, .untilSeconds = *until};
}

} // namespace

Exclusion Exclusion::parse(std::string_view text)
{
    const std::string lower = lowerCase(text);
    const std::vector<std::string_view> items = split(lower, ',');
    Exclusion exclusion{.search = Search::None};
    for (const std::string_view item : items) {
        const std::optional<Search> search = kSearchNames.find(trimmed(item));
        if (!search) {
            exclusion.ranges.push_back(rangeIn(trimmed(item)));
        } else if (*search == Search::None && items.size() > 1) {
            throw Error("none cannot go with anything else");
        } else {
            exclusion.search = std::max(exclusion.search, *search);
        }
    }
    return exclusion;
}

std::string Exclusion::text() const
{
    std::string text(search == Search::None && !ranges.empty() ? "" : kSearchNames.of(search));
    for (const TimeRange &range : ranges) {
        text.append(text.empty() ? "" : ",").append(formatNumber(range.fromSeconds)).append("-");
        text.append(std::isfinite(range.untilSeconds) ? formatNumber(range.untilSeconds) : "");
    }
    return text;
}

} // namespace sough
