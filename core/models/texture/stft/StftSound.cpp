#include "core/models/texture/stft/StftSound.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/models/SoundRecord.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/stft/SubbandLoop.h"

#include <numeric>

namespace sough {
namespace {

/// One block.
constexpr double kMostFullSeconds = 6;
/// Only the full model stores it.
constexpr std::string_view kSignalAuto = kSubbandClasses[0].name;

Tables tablesOf(const SubbandStatistics &statistics, bool allLags)
{
    Tables tables;
    for (std::size_t index = allLags ? 0 : 1; index < kSubbandClasses.size(); ++index) {
        if (!statistics.tables[index].values.empty()) {
            tables.emplace(kSubbandClasses[index].name, statistics.tables[index]);
        }
    }
    return tables;
}

SubbandStatistics subbandStatisticsOf(const Tables &tables)
{
    SubbandStatistics statistics;
    for (std::size_t index = 0; index < kSubbandClasses.size(); ++index) {
        if (const Tables::const_iterator found = tables.find(kSubbandClasses[index].name); found != tables.end()) {
            statistics.tables[index] = found->second;
        }
    }
    return statistics;
}

/// The longest circle that leaves at least 10 ms of a piece to fade into its start.
std::size_t circleFrames(std::size_t pieceFrames) noexcept
{
    constexpr std::size_t kLeastFadeFrames = 480;
    std::size_t units = (std::max(pieceFrames, 2 * kSubbandUnitFrames) - kLeastFadeFrames) / kSubbandUnitFrames;
    while (!isQuickFftSize(units)) {
        --units;
    }
    return units * kSubbandUnitFrames;
}

std::size_t fullFrames(double durationSeconds) noexcept
{
    return circleFrames(BlockGrid(durationSeconds).stepsIn(0) * kStepFrames);
}

FloatBuffer circleOf(std::span<const float> samples)
{
    const std::span<const float> rest = samples.subspan(circleFrames(samples.size()));
    FloatBuffer circle(samples.begin(), rest.begin());
    for (std::size_t frame = 0; frame < rest.size(); ++frame) {
        const double angle = kPi / 2 * raisedCosine(static_cast<double>(frame) / static_cast<double>(rest.size()));
        circle[frame] = static_cast<float>(std::sin(angle) * circle[frame] + std::cos(angle) * rest[frame]);
    }
    return circle;
}

/// In each row, runs of `width` numbers move to the places of other runs. A row may hold several such series.
Table columnsFrom(const Table &table, std::span<const double> positions, std::size_t width)
{
    Table moved = table;
    const std::size_t block = positions.size() * width;
    for (std::size_t index = 0; index < table.values.size(); ++index) {
        const std::size_t within = index % width;
        moved.values[index] = valueAt(std::span(table.values).subspan(index - index % block + within, block - within),
                                      positions[index % block / width], width);
    }
    return moved;
}

} // namespace

SoundPtr StftSound::analyse(Recording &recording, const AnalysisSettings &settings, const Progress &progress)
{
    const bool allLags = settings.variantAmong(kVariants) > 0;
    const Survey survey(recording, allLags ? kMostFullSeconds : kMaxSoundSeconds, progress);
    ThreadPool workers(1);
    TextureData data = survey.data();
    data.tables = survey.average([&](const Survey::Piece &piece) {
        const FloatBuffer circle = circleOf(piece.samples);
        SubbandModel model(circle.size(), allLags, workers);
        SubbandStatistics statistics = model.measure(circle);
        for (std::size_t row = 0; row < kSubbandCount; ++row) {
            std::ranges::for_each(statistics[SubbandStat::SignalAuto].row(row),
                                  [&](float &energy) { energy /= model.powers()[row]; });
        }
        return tablesOf(statistics, allLags);
    });
    return std::make_shared<StftSound>(data);
}

SoundPtr StftSound::restore(const SoundRecord &record, double stereoCorrelation)
{
    TextureData data = restoreData(record, stereoCorrelation);
    const bool allLags = record.series.contains(std::string(kSignalAuto));
    data.tables =
        restoreTables(record, tablesOf(SubbandModel::shapes(fullFrames(data.durationSeconds), allLags), allLags));
    return std::make_shared<StftSound>(data);
}

bool StftSound::hasAllLags() const noexcept
{
    return data().tables.contains(kSignalAuto);
}

std::span<const StatisticClass> StftSound::classes() const noexcept
{
    return std::span(kSubbandClasses).first(kSubbandClasses.size() - (hasAllLags() ? 1 : 0));
}

/// What moves is how the envelopes differ from those of noise, whose own fluctuation the window sets.
Tables StftSound::changedTables(const TextureChange &change) const
{
    if (hasAllLags()) {
        throw Error("a full stft sound cannot be stretched, reversed, shifted or morphed; analyse with limited lags");
    }
    requireEvenTime(change);
    const std::vector<std::size_t> &groups = subbandGroups();
    std::vector<double> rows(kSubbandCount);
    std::iota(rows.begin(), rows.end(), 0.0);
    std::vector<double> groupRows(groups.size() - 1);
    for (std::size_t group = 0; group < groupRows.size(); ++group) {
        groupRows[group] = static_cast<double>(groups[group] + groups[group + 1] - 1) / 2;
    }
    const std::vector<double> groupPositions = positionsBefore(groupRows, change.pitchRatio);
    const std::vector<double> ratePositions = positionsBefore(SubbandModel::ratesHz(), 1 / change.stretch);

    SubbandStatistics statistics = subbandStatisticsOf(data().tables);
    for (const SubbandStat stat : {SubbandStat::Mean, SubbandStat::Skew, SubbandStat::Kurtosis,
                                   SubbandStat::EnvelopeAuto, SubbandStat::EnvelopeCross, SubbandStat::Groups}) {
        Table &table = statistics[stat];
        table.add(subbandNoiseStatistics()[stat], -1);
        if (const std::size_t width = table.columns / ratePositions.size(); width > 0) {
            // A coherence is no sum over its cell.
            const auto perOctave = [&](float exponent) {
                for (std::size_t index = 0; stat != SubbandStat::EnvelopeCross && index < table.values.size();
                     ++index) {
                    table.values[index] *= std::pow(SubbandModel::octavesIn(index % table.columns / width), exponent);
                }
            };
            perOctave(-1);
            table = columnsFrom(table, ratePositions, width);
            perOctave(1);
        }
        table = stat == SubbandStat::Groups ? columnsFrom(table.rowsFrom(groupPositions), groupPositions, 2)
                                            : table.rowsFrom(positionsBefore(rows, change.pitchRatio));
        table.add(subbandNoiseStatistics()[stat], 1);
        // Backwards, what led lags.
        for (std::size_t index = 1; change.reverse && stat >= SubbandStat::EnvelopeCross && index < table.values.size();
             index += 2) {
            table.values[index] *= -1;
        }
    }
    return tablesOf(statistics, false);
}

std::size_t StftSound::takeFrames() const noexcept
{
    return hasAllLags()
               ? fullFrames(durationSeconds())
               : quickFftSize(static_cast<std::size_t>(steadyTakeSeconds() * kReferenceRateHz), kSubbandUnitFrames);
}

TakePlan StftSound::planFor(double /*seconds*/) const
{
    return steadyPlan(takeFrames());
}

Take StftSound::realise(const TakeOrder &order) const
{
    return runSubbandLoop({.frames = takeFrames(),
                           .allLags = hasAllLags(),
                           .spectrum = data().spectrum,
                           .statistics = subbandStatisticsOf(data().tables),
                           .controls = data().controls},
                          order);
}

} // namespace sough
