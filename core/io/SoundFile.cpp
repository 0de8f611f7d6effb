#include "core/io/SoundFile.h"

#include "core/io/Json.h"
#include "core/models/Models.h"
#include "core/models/SoundRecord.h"

#include <zlib.h>

#include <bit>

namespace sough {
namespace {

constexpr std::uint64_t kVersion = 2;
constexpr std::size_t kLengthBytes = 4;
constexpr std::size_t kRowBytes = 2 * kBandCount;
constexpr std::size_t kSeriesBytes = 8;
/// No deflated stream grows by more than this, which bounds what a damaged header can make us allocate.
constexpr std::size_t kMostInflation = 1040;

Error damaged()
{
    return Error("it is damaged or cut short");
}

std::string deflated(const std::string &bytes)
{
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    if (compress2(reinterpret_cast<Bytef *>(packed.data()), &size, reinterpret_cast<const Bytef *>(bytes.data()),
                  bytes.size(), Z_BEST_SPEED) != Z_OK) {
        throw std::bad_alloc();
    }
    packed.resize(size);
    return packed;
}

std::string inflated(std::string_view packed, std::size_t size)
{
    if (size > packed.size() * kMostInflation) {
        throw damaged();
    }
    std::string bytes(size, '\0');
    uLongf made = size;
    if (uncompress(reinterpret_cast<Bytef *>(bytes.data()), &made, reinterpret_cast<const Bytef *>(packed.data()),
                   packed.size()) != Z_OK ||
        made != size) {
        throw damaged();
    }
    return bytes;
}

/// Words are stored as planes, all their lowest bytes first, since the high bytes are alike and deflate well.
void putWord(std::string &planes, std::size_t index, std::size_t wordBytes, std::uint64_t word)
{
    const std::size_t planeBytes = planes.size() / wordBytes;
    for (std::size_t byte = 0; byte < wordBytes; ++byte) {
        planes[byte * planeBytes + index] = static_cast<char>(word >> (8 * byte));
    }
}

std::uint64_t getWord(std::string_view planes, std::size_t index, std::size_t wordBytes)
{
    const std::size_t planeBytes = planes.size() / wordBytes;
    std::uint64_t word = 0;
    for (std::size_t byte = 0; byte < wordBytes; ++byte) {
        word |= std::uint64_t{static_cast<unsigned char>(planes[byte * planeBytes + index])} << (8 * byte);
    }
    return word;
}

/// Each level as its step from the row before, plus 128, so that small steps of either sign share their high byte.
std::string packLevels(const std::vector<LevelRow> &rows)
{
    std::string planes(rows.size() * kRowBytes, '\0');
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t band = 0; band < kBandCount; ++band) {
            const int step = rows[row].steps[band] - (row > 0 ? rows[row - 1].steps[band] : 0);
            putWord(planes, row * kBandCount + band, 2, static_cast<std::uint16_t>(step + 128));
        }
    }
    return planes;
}

std::vector<LevelRow> unpackLevels(std::string_view planes)
{
    std::vector<LevelRow> rows(planes.size() / kRowBytes);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t band = 0; band < kBandCount; ++band) {
            const int step = static_cast<int>(getWord(planes, row * kBandCount + band, 2)) - 128;
            rows[row].steps[band] = static_cast<std::int16_t>(step + (row > 0 ? rows[row - 1].steps[band] : 0));
        }
    }
    return rows;
}

std::string packSeries(const std::vector<double> &values)
{
    std::string planes(values.size() * kSeriesBytes, '\0');
    for (std::size_t index = 0; index < values.size(); ++index) {
        putWord(planes, index, kSeriesBytes, std::bit_cast<std::uint64_t>(values[index]));
    }
    return planes;
}

std::vector<double> unpackSeries(std::string_view planes)
{
    std::vector<double> values(planes.size() / kSeriesBytes);
    for (std::size_t index = 0; index < values.size(); ++index) {
        values[index] = std::bit_cast<double>(getWord(planes, index, kSeriesBytes));
    }
    return values;
}

std::string_view take(std::string_view &bytes, std::size_t count)
{
    if (count > bytes.size()) {
        throw damaged();
    }
    return std::exchange(bytes, bytes.substr(count)).substr(0, count);
}

} // namespace

std::string encodeSound(const Sound &sound)
{
    const SoundRecord record = storeSound(sound);
    Json header{{"version", kVersion}, {"model", record.model}, {"numbers", record.numbers}, {"arrays", Json::array()}};
    std::string body;
    const auto addArray = [&](const std::string &name, const char *type, std::size_t count, const std::string &planes) {
        const std::string packed = deflated(planes);
        header["arrays"].push_back({{"name", name}, {"type", type}, {"count", count}, {"bytes", packed.size()}});
        body += packed;
    };
    for (const auto &[name, rows] : record.levels) {
        addArray(name, "levels", rows.size(), packLevels(rows));
    }
    for (const auto &[name, values] : record.series) {
        addArray(name, "series", values.size(), packSeries(values));
    }
    const std::string text = header.dump();
    std::string length(kLengthBytes, '\0');
    putWord(length, 0, kLengthBytes, text.size());
    return std::string(kSoundSignature) + length + text + body;
}

SoundPtr decodeSound(std::string_view bytes)
{
    if (!bytes.starts_with(kSoundSignature)) {
        throw Error("it is not a Sough sound file");
    }
    bytes.remove_prefix(kSoundSignature.size());
    const std::size_t headerBytes = getWord(take(bytes, kLengthBytes), 0, kLengthBytes);
    const Json json = parseJson(take(bytes, headerBytes));
    const JsonField header(json, "");
    header.checkVersion(kVersion);

    SoundRecord record;
    record.model = header["model"].text();
    const JsonField numbers = header["numbers"];
    for (Json::const_iterator entry = numbers.json().begin();
         numbers.json().is_object() && entry != numbers.json().end(); ++entry) {
        record.numbers[entry.key()] = JsonField(*entry, entry.key()).number(-1e300, 1e300);
    }
    for (const JsonField &array : header["arrays"].items()) {
        const std::size_t count = array["count"].whole(0, std::uint64_t{1} << 28);
        const std::string_view packed = take(bytes, array["bytes"].whole(0, std::uint64_t{1} << 32));
        if (array["type"].text() == "levels") {
            record.levels[array["name"].text()] = unpackLevels(inflated(packed, count * kRowBytes));
        } else {
            record.series[array["name"].text()] = unpackSeries(inflated(packed, count * kSeriesBytes));
        }
    }
    return restoreSound(record);
}

} // namespace sough
