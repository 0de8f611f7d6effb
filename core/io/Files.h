#pragma once

#include <filesystem>
#include <string>

// Every function throws Error, naming the file and the cause.
namespace sough {

/// A missing, empty or unreadable file, or a folder, is an error.
void requireReadable(const std::filesystem::path &path);

/// The first `mostBytes` of a file.
std::string readStart(const std::filesystem::path &path, std::size_t mostBytes);
std::string readWhole(const std::filesystem::path &path);

/// UTF-8, from UTF-8 or UTF-16 with or without a byte-order mark, or from Windows-1252. Its Error names no file.
std::string decodeText(std::string bytes);
std::string readText(const std::filesystem::path &path);

/// In lower case, with its dot.
std::string extensionOf(const std::filesystem::path &path);

/// Refuses an output that is the input under any name.
void requireDistinct(const std::filesystem::path &output, const std::filesystem::path &input);

} // namespace sough
