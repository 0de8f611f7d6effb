#include "core/io/Json.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"

namespace sough {
namespace {

/// Whether the inside of a string is a path that was typed with single backslashes, as in sounds\rain.wav.
/// No path holds a control character, so only \\, \", \/ and \uXXXX are taken for escapes.
bool hasBareBackslash(std::string_view inside)
{
    for (std::size_t at = inside.find('\\'); at != std::string_view::npos; at = inside.find('\\', at + 2)) {
        const std::string_view rest = inside.substr(at + 1, 5);
        const bool isCode = rest.size() == 5 && rest[0] == 'u' &&
                            rest.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
        if (!isCode && rest.find_first_of("\\\"/") != 0) {
            return true;
        }
    }
    return false;
}

/// The index of the last character of the string or comment that starts at `index`.
std::size_t endOfRun(std::string_view text, std::size_t index)
{
    if (text[index] == '"') {
        for (++index; index < text.size() && text[index] != '"'; ++index) {
            index += text[index] == '\\' ? 1 : 0;
        }
        return std::min(index, text.size());
    }
    return text.substr(index).starts_with("//") ? std::min(text.find('\n', index), text.size())
                                                : std::min(text.find("*/", index + 2), text.size()) + 1;
}

/// One quick pass before parsing. It refuses what is too deep to copy or free without overflowing the stack, or too
/// large to be worth parsing, and returns the paths whose backslashes are to be turned.
std::vector<std::string_view> survey(std::string_view text)
{
    std::vector<std::string_view> barePaths;
    int depth = 0;
    std::size_t sourceCount = 0;
    std::string_view lastString;
    std::string_view key;
    std::string_view topKey;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char letter = text[index];
        if (letter == '/') {
            index = endOfRun(text, index);
        } else if (letter == '"') {
            const std::size_t first = index + 1;
            index = endOfRun(text, index);
            lastString = text.substr(first, index - first);
            if ((key == "sound" || key == "morph_to" || key == "hrtf" || key == "layout") &&
                hasBareBackslash(lastString)) {
                barePaths.push_back(lastString);
            }
            key = {};
        } else if (letter == ':') {
            key = lastString;
            topKey = depth == 1 ? key : topKey;
        } else if (letter == ']' || letter == '}') {
            --depth;
        } else if ((letter == '[' || letter == '{') && ++depth > kMaxJsonDepth) {
            throw Error("it is nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
        } else if (letter == ',' && depth == 2 && topKey == "sources" && ++sourceCount >= kMaxSources) {
            throw Error("it has more sources than the limit of " + std::to_string(kMaxSources));
        }
    }
    return barePaths;
}

} // namespace

Json parseJson(std::string_view text)
{
    std::string mended;
    if (const std::vector<std::string_view> barePaths = survey(text); !barePaths.empty()) {
        mended = text;
        for (const std::string_view path : barePaths) {
            std::ranges::replace(std::span(mended).subspan(path.data() - text.data(), path.size()), '\\', '/');
        }
        text = mended;
    }
    try {
        return Json::parse(text, nullptr, true, true);
    } catch (const Json::parse_error &error) {
        const std::ptrdiff_t line = 1 + std::ranges::count(text.substr(0, error.byte - 1), '\n');
        std::string_view detail = error.what();
        detail = detail.substr(std::min(detail.find(" - "), detail.size() - 3) + 3);
        throw Error("line " + std::to_string(line) +
                    ": not valid JSON: " + std::string(detail.substr(0, detail.find("; last read"))));
    } catch (const Json::out_of_range &) {
        throw Error("not valid JSON: a number is too large");
    }
}

std::string JsonField::pathTo(std::string_view key) const
{
    return m_path + (m_path.empty() ? "" : ".") + std::string(key);
}

bool JsonField::has(std::string_view key) const
{
    if (!m_value.is_object()) {
        throw mistake("must be an object, in { }");
    }
    const Json::const_iterator found = m_value.find(key);
    return found != m_value.end() && !found->is_null();
}

JsonField JsonField::operator[](std::string_view key) const
{
    if (!has(key)) {
        throw mistake(inQuotes(key) + " is missing");
    }
    return {*m_value.find(key), pathTo(key)};
}

std::vector<JsonField> JsonField::items() const
{
    if (!m_value.is_array()) {
        throw mistake("must be a list, in [ ]");
    }
    std::vector<JsonField> fields;
    fields.reserve(m_value.size());
    for (const Json &item : m_value) {
        fields.emplace_back(item, m_path + "[" + std::to_string(fields.size()) + "]");
    }
    return fields;
}

double JsonField::number(double least, double most) const
{
    if (!m_value.is_number()) {
        throw mistake("must be a number");
    }
    const double value = m_value.get<double>();
    if (value < least || value > most) {
        throw mistake("must be from " + formatNumber(least) + " to " + formatNumber(most) + ", not " +
                      formatNumber(value));
    }
    return value;
}

std::uint64_t JsonField::whole(std::uint64_t least, std::uint64_t most) const
{
    const double value = number(static_cast<double>(least), static_cast<double>(most));
    if (!m_value.is_number_integer() && (value != std::floor(value) || value > 0x1p53)) {
        throw mistake("must be a whole number");
    }
    return m_value.get<std::uint64_t>();
}

bool JsonField::flag() const
{
    if (!m_value.is_boolean()) {
        throw mistake("must be true or false");
    }
    return m_value.get<bool>();
}

std::string JsonField::text() const
{
    if (!m_value.is_string()) {
        throw mistake("must be text, in quotes");
    }
    return m_value.get<std::string>();
}

std::string JsonField::lowerText() const
{
    return lowerCase(text());
}

void JsonField::checkVersion(std::uint64_t newest) const
{
    if (const std::uint64_t version = has("version") ? (*this)["version"].whole(1, 1U << 30) : 1; version > newest) {
        throw Error("it is in format version " + std::to_string(version) +
                    ", from a newer Sough; this one reads up to version " + std::to_string(newest));
    }
}

void JsonField::warnOfUnknown(std::span<const std::string_view> known, const WarningSink &warnings) const
{
    if (!m_value.is_object()) {
        return;
    }
    for (Json::const_iterator member = m_value.begin(); member != m_value.end(); ++member) {
        if (std::ranges::find(known, member.key()) == known.end()) {
            warn(warnings,
                 mistake("ignoring the unknown field " + inQuotes(member.key()) + suggestion(member.key(), known))
                     .what());
        }
    }
}

} // namespace sough
