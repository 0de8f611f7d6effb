#include "core/models/texture/auditory/TimelineChange.h"

#include "core/dsp/Averages.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/Timeline.h"
#include "core/models/texture/auditory/WindowedModulation.h"

#include <numeric>

namespace sough {
namespace {

constexpr std::size_t kOctaveCount = WindowedModulation::kWindowSteps.size();

/// The stretch of the old line that a column of the new one comes from.
struct Origin {
    double fromStep;
    double untilStep;
    /// Old steps for each new one.
    double pace;

    double meanIn(std::span<const float> row, std::size_t columnSteps) const
    {
        return meanOver(fromStep, untilStep, columnSteps, [row](std::size_t column) { return row[column]; });
    }
};

std::vector<Origin> originsOf(const Table &after, std::size_t columnSteps, std::size_t steps,
                              const TextureChange &change)
{
    const std::size_t newSteps = BlockGrid(change.durationSeconds).steps;
    const auto stepBefore = [&](std::size_t step) {
        return std::clamp(change.secondsBefore(static_cast<double>(step) / kStepRateHz) * kStepRateHz, 0.0,
                          static_cast<double>(steps) - 0.01);
    };
    std::vector<Origin> origins;
    for (std::size_t first = 0; origins.size() < after.columns; first += columnSteps) {
        const std::size_t end = std::min(first + columnSteps, newSteps);
        const auto [from, until] = std::minmax({stepBefore(first), stepBefore(end)});
        origins.push_back({.fromStep = from,
                           .untilStep = until,
                           .pace = std::max(until - from, 1e-6) / static_cast<double>(end - first)});
    }
    return origins;
}

/// The modulation power in one octave that a band of plain noise has, over the square of its mean envelope.
double noisePower(std::size_t band, std::size_t octave)
{
    const Statistics &noise = noiseStatistics(AuditoryKind::Multiresolution);
    const std::size_t first = WindowedModulation::firstColumn(octave, kNoiseSteps);
    const std::size_t end = WindowedModulation::firstColumn(octave + 1, kNoiseSteps);
    return noise[Stat::Variance].at(band) * meanOf(noise[Stat::Modulation].row(band).subspan(first, end - first));
}

/// Noise fluctuates at rates that the width of a band sets. Only what the sound has beyond that moves to other rates.
void changeModulation(const Tables &timeline, std::size_t oldBand, std::size_t band,
                      const std::array<std::vector<Origin>, kOctaveCount> &origins, Tables &changed)
{
    const std::span<const float> means = timeline.at("mean").row(oldBand);
    const double meanSquare =
        std::inner_product(means.begin(), means.end(), means.begin(), 0.0) / static_cast<double>(means.size());
    std::array<std::span<const float>, kOctaveCount> rows;
    std::array<double, kOctaveCount> noiseShares{};
    std::array<double, kOctaveCount> ownShares{};
    for (std::size_t octave = 0; octave < kOctaveCount; ++octave) {
        rows[octave] = timeline.at(numbered("modulation", octave)).row(oldBand);
        const double before = meanSquare * noisePower(oldBand, octave) + 1e-20;
        const double plainShare = before / std::max(meanOf(rows[octave]), before);
        ownShares[octave] = 1 - plainShare;
        noiseShares[octave] = plainShare * meanSquare * noisePower(band, octave) / before;
    }
    for (std::size_t octave = 0; octave < kOctaveCount; ++octave) {
        std::ranges::transform(
            origins[octave], changed.at(numbered("modulation", octave)).row(band).begin(), [&](const Origin &origin) {
                const double position = std::max(static_cast<double>(octave) - std::log2(origin.pace), 0.0);
                double power =
                    noiseShares[octave] * origin.meanIn(rows[octave], WindowedModulation::kWindowSteps[octave]);
                for (std::size_t other = 0; other < kOctaveCount; ++other) {
                    if (const double share = 1 - std::abs(position - static_cast<double>(other)); share > 0) {
                        power += share * ownShares[other] *
                                 origin.meanIn(rows[other], WindowedModulation::kWindowSteps[other]);
                    }
                }
                return static_cast<float>(power);
            });
    }
}

/// Noise varies more in a narrow band than in a wide one, and that part of the variance stays with the band.
void changeVariance(std::size_t oldBand, std::size_t band, Tables &changed)
{
    const Table &plain = noiseStatistics(AuditoryKind::Multiresolution)[Stat::Variance];
    const std::span<float> variances = changed.at("moment2").row(band);
    std::ranges::transform(variances, changed.at("mean").row(band), variances.begin(),
                           [gained = plain.at(band) - plain.at(oldBand)](float variance, float mean) {
                               return std::max(variance + gained * mean * mean, variance / 4);
                           });
}

} // namespace

Tables changedTimeline(const Tables &timeline, std::size_t steps, const TextureChange &change)
{
    // Whole rows move, since a blend of two would blur the events in both.
    const std::vector<double> positions =
        positionsBefore(auditoryCentresHz(AuditoryKind::Multiresolution), change.pitchRatio);
    const auto bandBefore = [&](std::size_t band) {
        return band < positions.size() ? static_cast<std::size_t>(std::lround(positions[band])) : band;
    };
    Tables changed = emptyTimeline(BlockGrid(change.durationSeconds).steps);
    for (const auto &[name, length] : timelineColumnSteps()) {
        if (Table &after = changed.at(name); !name.starts_with("modulation")) {
            const std::vector<Origin> origins = originsOf(after, length, steps, change);
            for (std::size_t band = 0; band < after.rows; ++band) {
                std::ranges::transform(
                    origins, after.row(band).begin(),
                    [row = timeline.at(name).row(bandBefore(band)), columnSteps = length](const Origin &origin) {
                        return static_cast<float>(origin.meanIn(row, columnSteps));
                    });
            }
        }
    }
    std::array<std::vector<Origin>, kOctaveCount> origins;
    for (std::size_t octave = 0; octave < kOctaveCount; ++octave) {
        origins[octave] = originsOf(changed.at(numbered("modulation", octave)),
                                    WindowedModulation::kWindowSteps[octave], steps, change);
    }
    for (std::size_t band = 0; band < positions.size(); ++band) {
        changeModulation(timeline, bandBefore(band), band, origins, changed);
        changeVariance(bandBefore(band), band, changed);
    }
    for (auto &[name, table] : changed) {
        table.coarsen();
    }
    return changed;
}

} // namespace sough
