#include "core/io/Json.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"

#include <istream>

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

/// The text, as the parser takes it one character at a time. What it has not yet taken can be changed.
class ParserInput final : public std::streambuf {
public:
    explicit ParserInput(std::string_view text) : m_text(text)
    {
        setg(m_text.data(), m_text.data(), m_text.data() + m_text.size());
    }

    /// The parser would refuse the \w of sounds\wind.wav, and read the \r of sounds\rain.wav as a return.
    void turnBackslashesOfNextPath()
    {
        const std::string_view rest(gptr(), egptr());
        const std::size_t quote = rest.find('"');
        if (quote == std::string_view::npos) {
            return;
        }
        std::size_t end = quote + 1;
        while (end < rest.size() && rest[end] != '"') {
            end += rest[end] == '\\' ? 2 : 1;
        }
        if (const std::string_view path = rest.substr(quote + 1, end - quote - 1); hasBareBackslash(path)) {
            std::ranges::replace(std::span(gptr() + quote + 1, path.size()), '\\', '/');
        }
    }

private:
    std::string m_text;
};

/// Builds the value from the parser's events. It stops at once at what is too deep to copy or free without overflowing
/// the stack, or too large to be worth reading. The library's own callback takes time in the square of a list's length.
class JsonBuilder final : public nlohmann::json_sax<Json> {
public:
    JsonBuilder(std::string_view text, ParserInput &input, Json &root) : m_text(text), m_input(input), m_root(root) {}

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t value, const string_t & /*digits*/) override { return add(value); }
    bool string(string_t &value) override { return add(std::move(value)); }
    bool binary(binary_t &value) override { return add(std::move(value)); }
    bool start_object(std::size_t /*count*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*count*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t &name) override
    {
        if (name == "sound" || name == "morph_to" || name == "hrtf" || name == "layout") {
            m_input.turnBackslashesOfNextPath();
        }
        m_member = &(*m_open.back())[name];
        m_sources = m_open.size() == 1 && name == "sources" ? m_member : m_sources;
        return true;
    }

    bool parse_error(std::size_t takenBytes, const std::string & /*token*/, const Json::exception &error) override
    {
        if (dynamic_cast<const Json::out_of_range *>(&error) != nullptr) {
            throw Error("not valid JSON: a number is too large");
        }
        const std::ptrdiff_t line = 1 + std::ranges::count(m_text.substr(0, takenBytes - 1), '\n');
        std::string_view detail = error.what();
        detail = detail.substr(std::min(detail.find(" - "), detail.size() - 3) + 3);
        throw Error("line " + std::to_string(line) +
                    ": not valid JSON: " + std::string(detail.substr(0, detail.find("; last read"))));
    }

private:
    /// Where the next value goes.
    Json &next()
    {
        if (m_open.empty()) {
            return m_root;
        }
        Json &parent = *m_open.back();
        if (&parent == m_sources && parent.size() == kMaxSources) {
            throw Error("it has more sources than the limit of " + std::to_string(kMaxSources));
        }
        return parent.is_array() ? parent.emplace_back() : *m_member;
    }

    bool add(Json value)
    {
        next() = std::move(value);
        return true;
    }

    bool open(Json container)
    {
        if (std::ssize(m_open) == kMaxJsonDepth) {
            throw Error("it is nested deeper than the limit of " + std::to_string(kMaxJsonDepth) + " levels");
        }
        m_open.push_back(&(next() = std::move(container)));
        return true;
    }

    bool close()
    {
        m_open.pop_back();
        return true;
    }

    std::string_view m_text;
    ParserInput &m_input;
    Json &m_root;
    /// The lists and objects that have begun and not ended, from the outermost in.
    std::vector<Json *> m_open;
    Json *m_member = nullptr;
    const Json *m_sources = nullptr;
};

} // namespace

Json parseJson(std::string_view text)
{
    ParserInput input(text);
    std::istream stream(&input);
    Json root;
    JsonBuilder builder(text, input, root);
    Json::sax_parse(stream, &builder, Json::input_format_t::json, true, true);
    return root;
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
