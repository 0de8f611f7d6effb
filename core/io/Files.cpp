#include "core/io/Files.h"

#include "core/base/Error.h"
#include "core/base/Text.h"

#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <span>

namespace sough {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestFileBytes = std::size_t{2} << 30;

std::optional<std::string> toUtf8(std::span<char> bytes, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text(bytes.size() * (std::string_view(encoding) == "UTF-8" ? 1 : 3), '\0');
    char *input = bytes.data();
    char *output = text.data();
    std::size_t inputLeft = bytes.size();
    std::size_t outputLeft = text.size();
    iconv(converter, &input, &inputLeft, &output, &outputLeft);
    iconv_close(converter);
    text.resize(text.size() - outputLeft);
    return inputLeft == 0 ? std::optional(std::move(text)) : std::nullopt;
}

const char *likelyEncoding(std::string_view bytes)
{
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0')) {
        return "UTF-16LE";
    }
    return bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0') ? "UTF-16BE" : "UTF-8";
}

} // namespace

void requireReadable(const fs::path &path)
{
    if (::access(path.c_str(), R_OK) != 0) {
        throw Error(path, errno == ENOENT ? "no such file" : "cannot read: " + std::generic_category().message(errno));
    }
    if (!fs::is_regular_file(path)) {
        throw Error(path, fs::is_directory(path) ? "it is a folder, not a file" : "it is not an ordinary file");
    }
    if (fs::file_size(path) == 0) {
        throw Error(path, "the file is empty");
    }
}

std::string readStart(const fs::path &path, std::size_t mostBytes)
{
    requireReadable(path);
    std::string bytes(std::min<std::uintmax_t>(fs::file_size(path), mostBytes), '\0');
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
        throw Error(path, "cannot read all of it");
    }
    return bytes;
}

std::string readWhole(const fs::path &path)
{
    requireReadable(path);
    if (fs::file_size(path) > kLargestFileBytes) {
        throw Error(path, "it is larger than the limit of 2 GiB");
    }
    return readStart(path, kLargestFileBytes);
}

std::string decodeText(std::string bytes)
{
    if (std::ranges::all_of(bytes, [](char byte) { return byte != '\0' && static_cast<unsigned char>(byte) < 0x80; })) {
        return bytes;
    }
    std::optional<std::string> text = toUtf8(bytes, likelyEncoding(bytes));
    if (!text) {
        text = toUtf8(bytes, "WINDOWS-1252");
    }
    if (!text || text->find('\0') != std::string::npos) {
        throw Error("it is not a text file");
    }
    text->erase(0, text->starts_with("\xEF\xBB\xBF") ? 3 : 0);
    return std::move(*text);
}

std::string readText(const fs::path &path)
{
    std::string bytes = readWhole(path);
    return naming(path, [&] { return decodeText(std::move(bytes)); });
}

std::string extensionOf(const fs::path &path)
{
    return lowerCase(path.extension().string());
}

void requireDistinct(const fs::path &output, const fs::path &input)
{
    if (std::error_code missing; fs::equivalent(output, input, missing)) {
        throw Error(output, "it is also an input; choose another name for the output");
    }
}

} // namespace sough
