#include "core/models/layered/LayeredSound.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/models/SoundRecord.h"

namespace sough {
namespace {

constexpr double kMostDb = 2000;

void require(bool sound, const std::string &what)
{
    if (!sound) {
        throw Error("it is damaged: its " + what + " do not fit together");
    }
}

std::optional<FineValues> restoreColour(const SoundRecord &record, const std::string &name)
{
    const std::vector<double> &gainsDb = record.values(name, -kMostDb, 120);
    if (gainsDb.empty()) {
        return std::nullopt;
    }
    require(gainsDb.size() == kFineBandCount, "colours");
    FineValues colourDb{};
    std::ranges::transform(gainsDb, colourDb.begin(), [](double gainDb) { return static_cast<float>(gainDb); });
    return colourDb;
}

Crackles restoreCrackles(const SoundRecord &record)
{
    const std::vector<double> &times = record.values("crackles.times", -kMaxSoundSeconds, 2 * kMaxSoundSeconds);
    const std::vector<double> &decays = record.values("crackles.decays", 0, 1);
    const std::vector<double> &tails = record.values("crackles.tails", 0, 1);
    if (times.empty()) {
        return {};
    }
    require(record.levels.contains("crackles") && record.levels.at("crackles").size() == times.size() &&
                decays.size() == times.size() && tails.size() == times.size(),
            "crackles");
    std::vector<Crackle> crackles(times.size());
    for (std::size_t index = 0; index < times.size(); ++index) {
        crackles[index] = {.seconds = times[index],
                           .decaySeconds = static_cast<float>(decays[index]),
                           .tailShare = static_cast<float>(tails[index]),
                           .levels = LevelRow::fromDb(record.levels.at("crackles")[index].levelsDb())};
    }
    return Crackles(std::move(crackles));
}

/// Gives the trains among the partials their harmonics. A sharpness below 0 marks one that is no train.
void restoreTrains(const SoundRecord &record, std::vector<Partial> &partials)
{
    const std::vector<double> &sharpnesses = record.values("partials.sharpnesses", -1, Partial::kSharpest);
    if (sharpnesses.empty()) {
        return;
    }
    require(sharpnesses.size() == partials.size() && record.levels.contains("partials.harmonics"), "pulse trains");
    const std::vector<LevelRow> &rows = record.levels.at("partials.harmonics");
    std::size_t next = 0;
    for (std::size_t index = 0; index < partials.size(); ++index) {
        if (sharpnesses[index] < 0) {
            continue;
        }
        partials[index].sharpness = sharpnesses[index];
        for (Partial::Point &point : partials[index].points) {
            require(next < rows.size() && std::ranges::max(rows[next].steps) <= 0, "pulse trains");
            point.harmonics = std::make_shared<const LevelRow>(LevelRow::fromDb(rows[next++].levelsDb()));
        }
    }
    require(next == rows.size(), "pulse trains");
}

void storeTrains(const std::vector<Partial> &partials, SoundRecord &record)
{
    for (const Partial &partial : partials) {
        record.series["partials.sharpnesses"].push_back(partial.isTrain() ? partial.sharpness : -1);
        for (const Partial::Point &point : partial.points) {
            if (point.harmonics) {
                record.levels["partials.harmonics"].push_back(*point.harmonics);
            }
        }
    }
}

Partials restorePartials(const SoundRecord &record)
{
    const std::vector<double> &counts = record.values("partials.counts", 2, 1e9);
    const std::vector<double> &widths = record.values("partials.widths", 0, Partial::kWidestHz);
    const std::vector<double> &times = record.values("partials.times", -kMaxSoundSeconds, 2 * kMaxSoundSeconds);
    const std::vector<double> &hertz = record.values("partials.hz", 1e-3, 1e7);
    const std::vector<double> &levels = record.values("partials.levels", -kMostDb, LevelRow::kLoudestDb);
    require(widths.size() == counts.size() && hertz.size() == times.size() && levels.size() == times.size(),
            "partials");
    std::vector<Partial> partials(counts.size());
    std::size_t next = 0;
    for (std::size_t index = 0; index < counts.size(); ++index) {
        const std::size_t end = next + static_cast<std::size_t>(counts[index]);
        require(end <= times.size(), "partials");
        for (; next < end; ++next) {
            partials[index].points.push_back({.seconds = times[next], .hz = hertz[next], .levelDb = levels[next]});
        }
        partials[index].widthHz = widths[index];
        require(std::ranges::is_sorted(partials[index].points, {}, &Partial::Point::seconds), "partials");
    }
    restoreTrains(record, partials);
    return Partials(std::move(partials));
}

/// An array that holds one number of each chirp, and that number's range.
struct ChirpColumn {
    const char *name;
    float Chirp::*member;
    double least;
    double most;
};

constexpr std::array<ChirpColumn, 5> kChirpColumns{{
    {.name = "chirps.hz", .member = &Chirp::hz, .least = kLowestHz, .most = kHighestHz},
    {.name = "chirps.glides",
     .member = &Chirp::glideHzPerSecond,
     .least = -Chirp::kSteepestHzPerSecond,
     .most = Chirp::kSteepestHzPerSecond},
    {.name = "chirps.rises", .member = &Chirp::riseSeconds, .least = 0, .most = Chirp::kLongestSideSeconds},
    {.name = "chirps.falls", .member = &Chirp::fallSeconds, .least = 0, .most = Chirp::kLongestSideSeconds},
    {.name = "chirps.levels", .member = &Chirp::levelDb, .least = kSilenceDb, .most = LevelRow::kLoudestDb},
}};

Chirps restoreChirps(const SoundRecord &record)
{
    const std::vector<double> &times = record.values("chirps.times", -kMaxSoundSeconds, 2 * kMaxSoundSeconds);
    std::vector<Chirp> chirps(times.size());
    std::ranges::transform(times, chirps.begin(), [](double seconds) { return Chirp{.seconds = seconds}; });
    for (const ChirpColumn &column : kChirpColumns) {
        const std::vector<double> &values = record.values(column.name, column.least, column.most);
        require(values.size() == chirps.size(), "chirps");
        for (std::size_t index = 0; index < chirps.size(); ++index) {
            chirps[index].*column.member = static_cast<float>(values[index]);
        }
    }
    return Chirps(std::move(chirps));
}

void storeChirps(const std::vector<Chirp> &chirps, SoundRecord &record)
{
    std::vector<double> values(chirps.size());
    std::ranges::transform(chirps, values.begin(), &Chirp::seconds);
    record.series["chirps.times"] = values;
    for (const ChirpColumn &column : kChirpColumns) {
        std::ranges::transform(chirps, values.begin(), column.member);
        record.series[column.name] = values;
    }
}

} // namespace

LayeredSound::LayeredSound(Layers layers, double stereoCorrelation) : Sound(std::move(layers), stereoCorrelation) {}

SoundPtr LayeredSound::restore(const SoundRecord &record, double stereoCorrelation)
{
    Layers layers{.bed = record.envelope("bed"),
                  .longBands = static_cast<std::size_t>(record.number("long_bands", 0, kMostLongBands)),
                  .colourDb = restoreColour(record, "bed.colour"),
                  .crackles = restoreCrackles(record),
                  .crackleColourDb = restoreColour(record, "crackles.colour"),
                  .partials = restorePartials(record),
                  .chirps = restoreChirps(record)};

    for (std::size_t layer = 0; layer < layers.mix.size(); ++layer) {
        const std::string name(kLayerNames.words[layer]);
        // Version 1 has no chirps.
        if (static_cast<Layer>(layer) == Layer::Chirps && !record.numbers.contains(name + ".gain")) {
            continue;
        }
        layers.mix[layer] = {.gainDb = record.number(name + ".gain", -kMostDb, 120),
                             .mute = record.number(name + ".mute", 0, 1) > 0,
                             .solo = record.number(name + ".solo", 0, 1) > 0};
    }
    return std::make_shared<LayeredSound>(std::move(layers), stereoCorrelation);
}

SoundPtr LayeredSound::withLayers(Layers layers) const
{
    return std::make_shared<LayeredSound>(std::move(layers), stereoCorrelation());
}

void LayeredSound::store(SoundRecord &record) const
{
    record.putEnvelope("bed", layers().bed);
    record.numbers["long_bands"] = static_cast<double>(layers().longBands);
    if (const std::optional<FineValues> &colourDb = layers().colourDb) {
        record.series["bed.colour"].assign(colourDb->begin(), colourDb->end());
    }
    if (const std::optional<FineValues> &colourDb = layers().crackleColourDb) {
        record.series["crackles.colour"].assign(colourDb->begin(), colourDb->end());
    }
    for (const Crackle &crackle : layers().crackles.all()) {
        record.series["crackles.times"].push_back(crackle.seconds);
        record.series["crackles.decays"].push_back(crackle.decaySeconds);
        record.series["crackles.tails"].push_back(crackle.tailShare);
        record.levels["crackles"].push_back(crackle.levels);
    }
    for (const Partial &partial : layers().partials.all()) {
        record.series["partials.counts"].push_back(static_cast<double>(partial.points.size()));
        record.series["partials.widths"].push_back(std::min(partial.widthHz, Partial::kWidestHz));
        for (const Partial::Point &point : partial.points) {
            record.series["partials.times"].push_back(point.seconds);
            record.series["partials.hz"].push_back(point.hz);
            record.series["partials.levels"].push_back(std::clamp(point.levelDb, -kMostDb, LevelRow::kLoudestDb));
        }
    }
    if (layers().partials.trainSlotCount() > 0) {
        storeTrains(layers().partials.all(), record);
    }
    if (!layers().chirps.empty()) {
        storeChirps(layers().chirps.all(), record);
    }
    for (std::size_t layer = 0; layer < layers().mix.size(); ++layer) {
        const std::string name(kLayerNames.words[layer]);
        record.numbers[name + ".gain"] = layers().mix[layer].gainDb;
        record.numbers[name + ".mute"] = layers().mix[layer].mute ? 1 : 0;
        record.numbers[name + ".solo"] = layers().mix[layer].solo ? 1 : 0;
    }
}

} // namespace sough
