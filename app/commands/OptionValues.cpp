#include "app/commands/OptionValues.h"

#include <cmath>

namespace sough {

double numberWithin(std::string_view text, double least, double most, bool whole)
{
    const std::optional<double> value = parseNumber(text);
    if (!value || *value < least || *value > most || (whole && *value != std::floor(*value))) {
        throw Error(std::string("must be a ") + (whole ? "whole " : "") + "number from " + formatNumber(least) +
                    " to " + formatNumber(most) + ", not " + inQuotes(text));
    }
    return *value;
}

std::vector<std::array<std::string_view, 2>> pairsIn(std::string_view text, const std::string &what)
{
    std::vector<std::array<std::string_view, 2>> pairs;
    for (const std::string_view pair : split(text, ',')) {
        const std::vector<std::string_view> sides = split(pair, ':');
        if (sides.size() != 2) {
            throw Error("must be pairs of " + what + " with commas between, not " + inQuotes(text));
        }
        pairs.push_back({sides[0], sides[1]});
    }
    return pairs;
}

OptionSpec valued(std::string names, std::string placeholder, std::string help, Taker take)
{
    return {.names = std::move(names),
            .placeholder = std::move(placeholder),
            .help = std::move(help),
            .take = std::move(take)};
}

OptionSpec flag(std::string names, bool &target, std::string help)
{
    return {.names = std::move(names), .help = std::move(help), .flag = &target};
}

OptionSpec output(std::string &target, std::string help)
{
    return {.names = "-o,--output",
            .placeholder = "OUT",
            .help = std::move(help),
            .take = textInto(target),
            .required = true};
}

} // namespace sough
