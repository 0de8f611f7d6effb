#include "core/io/EnvelopeTable.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/base/Text.h"

namespace sough {
namespace {

constexpr int kTimeDecimals = 6;

/// The cells of a line, without quotes, and without the empty ones that spreadsheets leave at the end.
std::vector<std::string> cellsOf(std::string_view line, char separator)
{
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char letter : line) {
        if (letter == '"') {
            quoted = !quoted;
        } else if (letter == separator && !quoted) {
            cells.emplace_back();
        } else {
            cells.back().push_back(letter);
        }
    }
    while (!cells.empty() && trimmed(cells.back()).empty()) {
        cells.pop_back();
    }
    return cells;
}

std::optional<double> numberIn(std::string cell)
{
    constexpr std::string_view kMinusSign = "−";
    if (const std::size_t minus = cell.find(kMinusSign); minus != std::string::npos) {
        cell.erase(minus, kMinusSign.size() - 1)[minus] = '-';
    }
    std::ranges::replace(cell, ',', '.');
    return lowerCase(trimmed(cell)) == "-inf" ? kSilenceDb : parseNumber(cell);
}

/// The separator, if this line is the header.
std::optional<char> headerSeparator(std::string_view line)
{
    for (const char separator : {'\t', ';', ','}) {
        const std::vector<std::string> cells = cellsOf(line, separator);
        if (cells.size() > 1 && lowerCase(trimmed(cells[0])).starts_with("time") &&
            cells[0].find_first_of("\t;,") == std::string::npos && (cells.size() > 4 || numberIn(cells[1]))) {
            return separator;
        }
    }
    return std::nullopt;
}

void checkCount(const std::vector<std::string> &cells, const std::string &what)
{
    if (cells.size() != kBandCount + 1) {
        throw Error("it has " + std::to_string(cells.size() - 1) + " " + what + " after the time, not 32");
    }
}

void checkHeader(const std::vector<std::string> &cells)
{
    checkCount(cells, "bands");
    for (std::size_t band = 0; band < kBandCount; ++band) {
        const std::string cell = lowerCase(trimmed(cells[band + 1]));
        const double hz = numberIn(cell.substr(0, cell.find("hz"))).value_or(0);
        if (hz <= 0 || std::abs(bandPosition(hz) - (static_cast<double>(band) + 0.5)) > 0.5) {
            throw Error("band " + std::to_string(band + 1) + " is at " + formatNumber(bandCentreHz(band), 0) +
                        " Hz, not " + inQuotes(trimmed(cells[band + 1])));
        }
    }
}

void addRow(const std::vector<std::string> &cells, std::vector<double> &times, std::vector<LevelRow> &rows)
{
    checkCount(cells, "levels");
    const auto number = [&](std::size_t column) {
        if (const std::optional<double> value = numberIn(cells[column])) {
            return *value;
        }
        throw Error("column " + std::to_string(column + 1) + " holds " + inQuotes(trimmed(cells[column])) +
                    ", not a number");
    };
    const double seconds = number(0);
    if (seconds < 0 || seconds > kMaxSoundSeconds) {
        throw Error("the time must be from 0 to the limit of 12 hours");
    }
    if (!times.empty() && seconds < times.back()) {
        throw Error("the time goes back from " + formatNumber(times.back()) + " to " + formatNumber(seconds));
    }
    BandValues levelsDb{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        const double levelDb = number(band + 1);
        if (levelDb > LevelRow::kLoudestDb) {
            throw Error("column " + std::to_string(band + 2) + " is louder than the limit of 300 dB");
        }
        levelsDb[band] = static_cast<float>(std::max(levelDb, kSilenceDb));
    }
    times.push_back(seconds);
    rows.push_back(LevelRow::fromDb(levelsDb));
}

/// Evenly spaced rows are found without a search, so a table that has them, but for rounding, is kept that way.
Envelope emptyEnvelope(std::vector<double> times)
{
    const double hopSeconds = times.back() / static_cast<double>(std::max<std::size_t>(times.size() - 1, 1));
    for (std::size_t index = 0; index < times.size(); ++index) {
        if (std::abs(times[index] - static_cast<double>(index) * hopSeconds) > 1e-6 || hopSeconds < 1e-5) {
            return Envelope(std::move(times));
        }
    }
    return {hopSeconds, times.back()};
}

} // namespace

std::string formatEnvelopeTable(const Envelope &envelope)
{
    std::string text = "time";
    // Growing by doubling would take three times the memory.
    text.reserve((envelope.rowCount() + 2) * (14 + 8 * kBandCount));
    for (std::size_t band = 0; band < kBandCount; ++band) {
        text.append(",").append(formatNumber(bandCentreHz(band), 1));
    }
    const auto addLine = [&](double seconds, const BandValues &levelsDb) {
        text.append("\n").append(formatNumber(seconds, kTimeDecimals));
        for (const float levelDb : levelsDb) {
            text.append(",").append(formatNumber(levelDb, 2));
        }
    };
    // A table ends at its last row, which therefore lies exactly at the end.
    const double end = envelope.durationSeconds();
    for (std::size_t row = 0;
         row + 1 < envelope.rowCount() && (!envelope.isEven() || envelope.timeOf(row) < end - 1e-6); ++row) {
        addLine(envelope.timeOf(row), envelope.row(row).levelsDb());
    }
    addLine(end, envelope.levelsDbAt(end));
    text += '\n';
    return text;
}

Envelope parseEnvelopeTable(std::string_view text)
{
    std::optional<char> separator;
    std::vector<double> times;
    std::vector<LevelRow> rows;
    std::size_t lineNumber = 0;
    for (const std::string_view line : split(text, text.find('\n') == std::string_view::npos ? '\r' : '\n')) {
        ++lineNumber;
        try {
            if (!separator) {
                separator = headerSeparator(line);
                if (separator) {
                    checkHeader(cellsOf(line, *separator));
                }
            } else if (const std::vector<std::string> cells = cellsOf(line, *separator);
                       !cells.empty() && !cells[0].starts_with('#')) {
                addRow(cells, times, rows);
            }
        } catch (const Error &error) {
            throw Error("line " + std::to_string(lineNumber) + ": " + error.what());
        }
    }
    if (!separator) {
        throw Error("it is not an envelope table: no line starts with \"time\" and the 32 band centres");
    }
    if (times.empty() || times.back() < 1e-6) {
        throw Error("it has no length: it needs a row at a time after 0");
    }
    Envelope envelope = emptyEnvelope(std::move(times));
    for (const LevelRow &row : rows) {
        envelope.append(row);
    }
    return envelope;
}

} // namespace sough
