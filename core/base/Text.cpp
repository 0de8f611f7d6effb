#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace sough {
namespace {

std::size_t editDistance(std::string_view from, std::string_view to)
{
    std::vector<std::size_t> costs(to.size() + 1);
    std::iota(costs.begin(), costs.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = costs[0]++;
        for (std::size_t column = 1; column < costs.size(); ++column) {
            const std::size_t replaced = diagonal + (letter == to[column - 1] ? 0 : 1);
            diagonal = costs[column];
            costs[column] = std::min({replaced, costs[column] + 1, costs[column - 1] + 1});
        }
    }
    return costs.back();
}

} // namespace

std::optional<double> parseNumber(std::string_view text)
{
    text = trimmed(text);
    if (text.starts_with('+')) {
        text.remove_prefix(1);
    }
    double value = 0;
    const std::from_chars_result result = std::from_chars(text.data(), text.data() + text.size(), value);
    if (result.ec != std::errc() || result.ptr != text.data() + text.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

std::optional<double> parseSeconds(std::string_view text)
{
    std::string plain = lowerCase(trimmed(text));
    std::ranges::replace(plain, ',', '.');
    for (const auto &[unit, seconds] :
         {std::pair<std::string_view, double>("ms", 0.001), {"min", 60}, {"sec", 1}, {"s", 1}, {"h", 3600}}) {
        if (plain.ends_with(unit)) {
            const std::optional<double> count = parseNumber(plain.substr(0, plain.size() - unit.size()));
            return count && std::isfinite(*count * seconds) ? std::optional(*count * seconds) : std::nullopt;
        }
    }
    const std::vector<std::string_view> parts = split(plain, ':');
    if (parts.size() < 2 || parts.size() > 3) {
        return parseNumber(plain);
    }
    double seconds = 0;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const std::optional<double> part = parseNumber(parts[index]);
        if (!part || std::abs(*part) >= (index > 0 ? 60 : 1e9) || (index > 0 && std::signbit(*part)) ||
            (index + 1 < parts.size() && *part != std::floor(*part))) {
            return std::nullopt;
        }
        seconds = 60 * seconds + std::abs(*part);
    }
    return plain.starts_with('-') ? -seconds : seconds;
}

std::string formatNumber(double value)

{
    std::array<char, 64> text{};
    const bool plain = value == 0 || (std::abs(value) >= 1e-6 && std::abs(value) < 1e15);
    const std::chars_format format = plain ? std::chars_format::fixed : std::chars_format::scientific;
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format).ptr};
}

std::string formatNumber(double value, int decimals)
{
    std::array<char, 400> text{};
    return {text.data(),
            std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed, decimals).ptr};
}

std::string_view trimmed(std::string_view text)
{
    constexpr std::string_view kSpaces = " \t\r\n";
    const std::size_t first = text.find_first_not_of(kSpaces);
    return first == std::string_view::npos ? text.substr(0, 0)
                                           : text.substr(first, text.find_last_not_of(kSpaces) - first + 1);
}

std::string lowerCase(std::string_view text)
{
    std::string lower(text);
    for (char &letter : lower) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator)
{
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string joined(std::span<const std::string_view> words, std::string_view separator)
{
    std::string text;
    for (const std::string_view word : words) {
        text.append(text.empty() ? "" : separator).append(word);
    }
    return text;
}

std::string inQuotes(std::string_view text)
{
    constexpr std::size_t kLongest = 60;
    std::string shown(text.substr(0, kLongest));
    std::ranges::replace_if(shown, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, '?');
    return '"' + shown + (text.size() > kLongest ? "...\"" : "\"");
}

std::string suggestion(std::string_view word, std::span<const std::string_view> known)
{
    const std::string lower = lowerCase(word.substr(0, 64));
    std::size_t least = lower.size() / 2 + 2;
    std::string_view nearest;
    for (const std::string_view candidate : known) {
        if (const std::size_t distance = editDistance(lower, candidate); distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest.empty() ? "" : "; did you mean " + inQuotes(nearest) + "?";
}

} // namespace sough
