#pragma once

#include "core/base/Error.h"

#include <nlohmann/json.hpp>

#include <span>

// For the readers and writers in this folder. The header is heavy, so none of theirs includes it.
namespace sough {

/// For reading. An ordered object would take time in the square of its size.
using Json = nlohmann::json;
using OrderedJson = nlohmann::ordered_json;

/// Allows comments, and single backslashes in a scene's paths. Throws Error, with the line of the mistake.
Json parseJson(std::string_view text);

/// A value and the way to it, such as sources[2].gain. Its getters throw Error, naming that way, for a wrong value.
class JsonField {
public:
    JsonField(const Json &value, std::string path) : m_value(value), m_path(std::move(path)) {}

    const Json &json() const noexcept { return m_value; }
    Error mistake(const std::string &cause) const { return Error(m_path.empty() ? cause : m_path + ": " + cause); }

    /// A null counts as missing.
    bool has(std::string_view key) const;
    JsonField operator[](std::string_view key) const;
    std::vector<JsonField> items() const;

    double number(double least, double most) const;
    std::uint64_t whole(std::uint64_t least, std::uint64_t most) const;
    bool flag() const;
    std::string text() const;

    template <class NameList> auto choice(const NameList &names) const
    {
        if (const auto value = names.find(lowerText())) {
            return *value;
        }
        throw mistake("must be one of " + names.joined(", "));
    }

    /// Refuses a "version" above `newest`.
    void checkVersion(std::uint64_t newest) const;
    void warnOfUnknown(std::span<const std::string_view> known, const WarningSink &warnings) const;

private:
    std::string lowerText() const;
    std::string pathTo(std::string_view key) const;

    const Json &m_value;
    std::string m_path;
};

} // namespace sough
