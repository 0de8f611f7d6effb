#include "core/io/Json.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"

namespace sough {
namespace {

/// Counts brackets outside strings and comments. Copying or freeing a deep value would overflow the stack.
void checkDepth(std::string_view text)
{
    int depth = 0;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char letter = text[index];
        if (letter == '"') {
            for (++index; index < text.size() && text[index] != '"'; ++index) {
                index += text[index] == '\\' ? 1 : 0;
            }
        } else if (letter == '/') {
            const bool toLineEnd = text.substr(index).starts_with("//");
            index = std::min(toLineEnd ? text.find('\n', index) : text.find("*/", index + 2), text.size()) +
                    (toLineEnd ? 0 : 1);
        } else if (letter == ']' || letter == '}') {
            --depth;
        } else if ((letter == '[' || letter == '{') && ++depth > kMaxJsonDepth) {
            throw Error("it is nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
        }
    }
}

} // namespace

Json parseJson(std::string_view text)
{
    checkDepth(text);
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
