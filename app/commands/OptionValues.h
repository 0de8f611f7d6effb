#pragma once

#include "app/commands/CommandSpec.h"
#include "core/base/Error.h"
#include "core/base/Text.h"

#include <array>

// From an option's text to its value. All throw Error if the text will not do.
namespace sough {

using Taker = std::function<void(const std::string &)>;

double numberWithin(std::string_view text, double least, double most, bool whole = false);

/// From text such as 100:-6,4000:3. `what` names the two sides.
std::vector<std::array<std::string_view, 2>> pairsIn(std::string_view text, const std::string &what);

template <class Number> Taker numberInto(Number &target, double least, double most)
{
    return [&target, least, most](const std::string &text) {
        target = static_cast<Number>(numberWithin(text, least, most, std::is_integral_v<Number>));
    };
}

template <class Text> Taker textInto(Text &target)
{
    return [&target](const std::string &text) { target = text; };
}

OptionSpec valued(std::string names, std::string placeholder, std::string help, Taker take);
OptionSpec flag(std::string names, bool &target, std::string help);
OptionSpec output(std::string &target, std::string help);

/// One of the words of a Names, which must outlive the option.
template <class Target, class NameList>
OptionSpec choice(std::string name, const NameList &names, Target &target, std::string help)
{
    OptionSpec option = valued(std::move(name), names.joined("|"), std::move(help), [&](const std::string &text) {
        const auto value = names.find(lowerCase(text));
        if (!value) {
            throw Error("must be one of " + names.joined(", ") + ", not " + inQuotes(text));
        }
        const auto chosen = *value;
        target = chosen;
    });
    option.choices.assign(names.words.begin(), names.words.end());
    return option;
}

} // namespace sough
