#include "core/models/SoundRecord.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/base/Text.h"

namespace sough {
namespace {

constexpr double kShortestSeconds = 1e-9;

Error damaged(const std::string &name)
{
    return Error("it is damaged: " + inQuotes(name) + " is missing or out of range");
}

} // namespace

double SoundRecord::number(const std::string &name, double least, double most) const
{
    if (!numbers.contains(name) || std::clamp(numbers.at(name), least, most) != numbers.at(name)) {
        throw damaged(name);
    }
    return numbers.at(name);
}

const std::vector<double> &SoundRecord::values(const std::string &name, double least, double most) const
{
    static const std::vector<double> none;
    const std::vector<double> &found = series.contains(name) ? series.at(name) : none;
    if (!std::ranges::all_of(found, [&](double value) { return value >= least && value <= most; })) {
        throw damaged(name);
    }
    return found;
}

void SoundRecord::putEnvelope(const std::string &name, const Envelope &envelope)
{
    std::vector<LevelRow> &rows = levels[name];
    rows.reserve(envelope.rowCount());
    for (std::size_t index = 0; index < envelope.rowCount(); ++index) {
        rows.push_back(envelope.row(index));
        if (!envelope.isEven()) {
            series[name + ".times"].push_back(envelope.timeOf(index));
        }
    }
    if (envelope.isEven()) {
        numbers[name + ".hop"] = envelope.hopSeconds();
        numbers[name + ".duration"] = envelope.durationSeconds();
    }
}

Envelope SoundRecord::envelope(const std::string &name) const
{
    if (!levels.contains(name) || levels.at(name).empty()) {
        throw damaged(name);
    }
    const std::vector<LevelRow> &rows = levels.at(name);
    const std::vector<double> &times = values(name + ".times", 0, kMaxSoundSeconds);
    if (!times.empty() && (times.size() != rows.size() || !std::ranges::is_sorted(times) || times.back() <= 0)) {
        throw damaged(name + ".times");
    }
    Envelope envelope = times.empty() ? Envelope(number(name + ".hop", kShortestSeconds, 1000 * kMaxSoundSeconds),
                                                 number(name + ".duration", kShortestSeconds, kMaxSoundSeconds))
                                      : Envelope(times);
    for (const LevelRow &row : rows) {
        envelope.append(LevelRow::fromDb(row.levelsDb()));
    }
    return envelope;
}

} // namespace sough
