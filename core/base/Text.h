#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Nothing here depends on the locale.
namespace sough {

/// The finite number that fills `text`, spaces aside.
std::optional<double> parseNumber(std::string_view text);

/// A time as people type it: 90, 90s, 250ms, 2min, 1:30, 00:01:30.5 or 0,5.
std::optional<double> parseSeconds(std::string_view text);

/// The shortest text that reads back as the same number.
std::string formatNumber(double value);
std::string formatNumber(double value, int decimals);

std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

std::string joined(std::span<const std::string_view> words, std::string_view separator = ", ");

/// `text` in quotes, cut short and without control characters, fit for a one-line message.
std::string inQuotes(std::string_view text);

/// "; did you mean ...?" for the known word that `word` most likely misspells, or nothing.
std::string suggestion(std::string_view word, std::span<const std::string_view> known);

} // namespace sough
