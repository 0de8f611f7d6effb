#include "core/models/texture/auditory/LongTermSound.h"

#include "core/base/Limits.h"
#include "core/models/texture/FineSpectrum.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/Imposition.h"
#include "core/models/texture/auditory/LongTermModulation.h"

#include <numeric>

namespace sough {
namespace {

/// The spectrum and the bands' powers come before it, and are 1 by definition.
constexpr std::size_t kFirstStored = static_cast<std::size_t>(Stat::Mean);
constexpr std::size_t kPairCount = LongTermModulation::kPairCount;

Tables tablesOf(const Statistics &statistics)
{
    Tables tables;
    for (std::size_t index = kFirstStored; index < kAuditoryClasses.size(); ++index) {
        tables.emplace(kAuditoryClasses[index].name, statistics.tables[index]);
    }
    return tables;
}

Statistics statisticsOf(const Tables &tables)
{
    Statistics statistics;
    for (std::size_t index = kFirstStored; index < kAuditoryClasses.size(); ++index) {
        statistics.tables[index] = tables.at(std::string(kAuditoryClasses[index].name));
    }
    statistics[Stat::Spectrum] = Table(kFineBandCount, 1, 1);
    statistics[Stat::Power] = Table(statistics[Stat::Mean].rows, 1, 1);
    return statistics;
}

Circle circleFor(double seconds) noexcept
{
    return Circle::whole(static_cast<std::size_t>(std::lround(seconds * kStepRateHz)));
}

/// Noise fluctuates at rates that the width of a band sets, so only what the sound has beyond that is slowed.
void stretchRates(double stretch, Statistics &statistics)
{
    const Statistics &noise = noiseStatistics(AuditoryKind::LongTerm);
    const std::vector<double> positions = positionsBefore(LongTermModulation::filterRatesHz(), 1 / stretch);
    for (std::size_t band = 0; band < statistics[Stat::Mean].rows; ++band) {
        const std::span<float> powers = statistics[Stat::Modulation].row(band);
        const std::span<const float> plain = noise[Stat::Modulation].row(band);
        const float plainShare =
            std::min(noise[Stat::Variance].at(band) / std::max(statistics[Stat::Variance].at(band), 1e-6F), 1.0F);
        std::vector<float> excess(powers.size());
        std::ranges::transform(powers, plain, excess.begin(),
                               [=](float own, float ofNoise) { return own - plainShare * ofNoise; });
        const float before = std::accumulate(powers.begin(), powers.end(), 0.0F);
        for (std::size_t rate = 0; rate < powers.size(); ++rate) {
            const float floor = plainShare * plain[rate];
            powers[rate] = std::max(floor + valueAt(excess, positions[rate]), floor / 2);
        }
        const float scale = before / std::accumulate(powers.begin(), powers.end(), 1e-9F);
        std::ranges::for_each(powers, [scale](float &power) { power *= scale; });
    }
    const Statistics before = statistics;
    for (std::size_t band = 0; band < statistics[Stat::Mean].rows; ++band) {
        for (std::size_t pair = 0; pair < kPairCount; ++pair) {
            const double position = static_cast<double>(pair) + std::log2(stretch);
            for (std::size_t side = 0; side < 2; ++side) {
                statistics[Stat::C1].at(band, side * kPairCount + pair) =
                    valueAt(before[Stat::C1].row(band).subspan(side * kPairCount, kPairCount), position);
                statistics[Stat::C2].at(band, 2 * pair + side) =
                    valueAt(before[Stat::C2].row(band).subspan(side), position, 2);
            }
        }
    }
}

/// Each band takes over how another differs from noise.
void shiftPitch(double ratio, Statistics &statistics)
{
    const std::vector<double> positions = positionsBefore(auditoryCentresHz(AuditoryKind::LongTerm), ratio);
    for (std::size_t index = kFirstStored; index < kAuditoryClasses.size(); ++index) {
        if (Table &table = statistics.tables[index]; table.rows == positions.size()) {
            table.add(noiseStatistics(AuditoryKind::LongTerm).tables[index], -1);
            table = table.rowsFrom(positions);
            table.add(noiseStatistics(AuditoryKind::LongTerm).tables[index], 1);
        }
    }
}

} // namespace

SoundPtr LongTermSound::analyse(Recording &recording, const AnalysisSettings & /*settings*/, const Progress &progress)
{
    const Survey survey(recording, kMaxSoundSeconds, progress);
    ThreadPool workers(1);
    TextureData data = survey.data();
    data.tables = survey.average([&](const Survey::Piece &piece) {
        Circle circle = Circle::around(piece.samples.size() / kStepFrames);
        circle.usedSteps -= circle.usedSteps % kVectorFloats;
        AuditoryModel model(AuditoryKind::LongTerm, circle, floored(piece.spectrum), workers);
        Statistics statistics = model.measure(circle.binsAround(piece.samples));
        for (std::size_t band = 0; band < model.frontEnd().bandCount(); ++band) {
            statistics[Stat::Mean].at(band) /= std::pow(statistics[Stat::Power].at(band), FrontEnd::kCompression);
        }
        return tablesOf(statistics);
    });
    return std::make_shared<LongTermSound>(data);
}

SoundPtr LongTermSound::restore(const SoundRecord &record, double stereoCorrelation)
{
    const std::size_t bandCount = auditoryCentresHz(AuditoryKind::LongTerm).size();
    Statistics shapes = envelopeStatistics(bandCount, FrontEnd::kWideCount);
    LongTermModulation(bandCount, Circle::whole(1).steps).shape(shapes);
    TextureData data = restoreData(record, stereoCorrelation);
    data.tables = restoreTables(record, tablesOf(shapes));
    return std::make_shared<LongTermSound>(data);
}

std::span<const StatisticClass> LongTermSound::classes() const noexcept
{
    return kAuditoryClasses;
}

Tables LongTermSound::changedTables(const TextureChange &change) const
{
    requireEvenTime(change);
    Statistics statistics = statisticsOf(data().tables);
    if (change.stretch != 1) {
        stretchRates(change.stretch, statistics);
    }
    // Backwards, every phase between two rates changes its sign. No other class knows which way time runs.
    for (std::size_t index = 1; change.reverse && index < statistics[Stat::C2].values.size(); index += 2) {
        statistics[Stat::C2].values[index] *= -1;
    }
    if (change.pitchRatio != 1) {
        shiftPitch(change.pitchRatio, statistics);
    }
    return tablesOf(statistics);
}

TakePlan LongTermSound::planFor(double /*seconds*/) const
{
    return steadyPlan(circleFor(steadyTakeSeconds()).steps * kStepFrames);
}

Take LongTermSound::realise(const TakeOrder &order) const
{
    const Circle circle = circleFor(steadyTakeSeconds());
    return impose({.kind = AuditoryKind::LongTerm,
                   .circle = circle,
                   .spectrum = data().spectrum,
                   .statistics = statisticsOf(data().tables),
                   .controls = data().controls},
                  order);
}

} // namespace sough
