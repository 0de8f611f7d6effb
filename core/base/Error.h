#pragma once

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>

namespace sough {

/// A failure that the user can act on. Its message is one line: the file, if there is one, then the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    Error(const std::filesystem::path &file, const std::string &cause)
        : std::runtime_error(file.string() + ": " + cause)
    {
    }
};

/// Runs `read`, and puts the file's name before the message of any Error.
template <class Read> auto naming(const std::filesystem::path &file, const Read &read)
{
    try {
        return read();
    } catch (const Error &error) {
        throw Error(file, error.what());
    }
}

/// Receives one line about something that went on in spite of a fault.
using WarningSink = std::function<void(const std::string &)>;

inline void warn(const WarningSink &sink, const std::string &message)
{
    if (sink) {
        sink(message);
    }
}

/// A sink that puts the file's name before each warning.
inline WarningSink warningsAbout(const std::filesystem::path &file, const WarningSink &sink)
{
    return [file, sink](const std::string &message) { warn(sink, file.string() + ": " + message); };
}

} // namespace sough
