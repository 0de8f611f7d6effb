#include "core/models/texture/auditory/Timeline.h"

#include "core/models/texture/FineSpectrum.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/WindowedModulation.h"

#include <numeric>

namespace sough {
namespace {

std::size_t columnsFor(std::size_t steps, std::size_t columnSteps)
{
    return (steps + columnSteps - 1) / columnSteps;
}

/// The cells of one block.
struct BlockCells {
    const Tables &timeline;
    std::size_t firstStep;
    std::size_t endStep;

    template <class Value> double mean(const Value &value) const
    {
        return meanOver(static_cast<double>(firstStep), static_cast<double>(endStep), kCellSteps, value);
    }

    std::span<const float> row(const std::string &name, std::size_t band) const { return timeline.at(name).row(band); }

    double meanOf(const std::string &name, std::size_t band) const
    {
        return mean([values = row(name, band)](std::size_t cell) { return values[cell]; });
    }

    double power(std::size_t band) const { return std::max(meanOf("power", band), 1e-12); }
    double crackle(std::size_t band) const { return meanOf("squared_power", band) / (power(band) * power(band)); }

    /// Within the cells, and between their means.
    double covariance(const std::string &name, std::size_t band, std::size_t other) const
    {
        const std::span<const float> first = row("mean", band);
        const std::span<const float> second = row("mean", other);
        return meanOf(name, band) + mean([&](std::size_t cell) { return double{first[cell]} * second[cell]; }) -
               meanOf("mean", band) * meanOf("mean", other);
    }

    double variance(std::size_t band) const { return std::max(covariance("moment2", band, band), 1e-8); }
};

void putMoments(const BlockCells &cells, std::size_t band, Statistics &statistics)
{
    const double mean = std::max(cells.meanOf("mean", band), 1e-3);
    const double variance = cells.variance(band);
    const std::span<const float> means = cells.row("mean", band);
    const std::span<const float> second = cells.row("moment2", band);
    const std::span<const float> third = cells.row("moment3", band);
    const double cubes = cells.meanOf("moment3", band) + cells.mean([&](std::size_t cell) {
        const double away = means[cell] - mean;
        return away * (3 * second[cell] + away * away);
    });
    const double fourths = cells.meanOf("moment4", band) + cells.mean([&](std::size_t cell) {
        const double away = means[cell] - mean;
        return away * (4 * third[cell] + away * (6 * second[cell] + away * away));
    });
    const auto put = [&](Stat stat, double value) { statistics[stat].at(band) = static_cast<float>(value); };
    put(Stat::Power, 1);
    put(Stat::Mean, mean / std::pow(cells.power(band), double{FrontEnd::kCompression}));
    put(Stat::Variance, variance / (mean * mean));
    put(Stat::Skew, cubes / std::pow(variance, 1.5));
    put(Stat::Kurtosis, fourths / (variance * variance));
    put(Stat::Crackle, cells.crackle(band));
    for (std::size_t index = 0; index < kBandOffsets.size() && band + kBandOffsets[index] < statistics[Stat::Mean].rows;
         ++index) {
        const std::size_t other = band + kBandOffsets[index];
        statistics[Stat::Correlation].at(band, index) = static_cast<float>(
            cells.covariance(numbered("covariance", index), band, other) / std::sqrt(variance * cells.variance(other)));
    }
}

/// Relative to the block's power. The steps that do not count go from the level of its end to that of its start.
Table outlineOf(const BlockCells &cells, Circle circle, std::size_t bandCount)
{
    Table outline(bandCount, circle.steps / kOutlineSteps);
    const std::size_t used = columnsFor(circle.usedSteps, kOutlineSteps);
    for (std::size_t band = 0; band < bandCount; ++band) {
        const std::span<const float> own = cells.row("outline", band).subspan(cells.firstStep / kOutlineSteps, used);
        const std::span<const float> means = cells.row("mean", band);
        // A quiet block has its own floor, under the one with which it was measured.
        const double power = cells.power(band);
        for (std::size_t column = 0; column < outline.columns; ++column) {
            const double back = raisedCosine((static_cast<double>(column) - static_cast<double>(used)) /
                                             static_cast<double>(outline.columns - used));
            const double mean = column < used ? own[column]
                                              : std::lerp(means[(cells.endStep - 1) / kCellSteps],
                                                          means[cells.firstStep / kCellSteps], back);
            const double bare =
                std::max(std::pow(std::max(mean, 0.0), 1 / FrontEnd::kCompression) - FrontEnd::kFloorPower, 0.0);
            outline.at(band, column) =
                static_cast<float>(std::pow(bare / power + FrontEnd::kFloorPower, FrontEnd::kCompression));
        }
    }
    return outline;
}

void addCell(const FrontEnd &frontEnd, std::size_t from, std::size_t until, std::size_t cell, float share,
             Tables &timeline)
{
    const auto meanOf = [&](const auto &value) {
        double sum = 0;
        for (std::size_t step = from; step < until; ++step) {
            sum += value(step);
        }
        return static_cast<float>(sum / static_cast<double>(until - from));
    };
    const auto add = [&](const std::string &name, std::size_t band, const auto &value) {
        timeline.at(name).at(band, cell) += share * meanOf(value);
    };
    std::vector<float> means(frontEnd.bandCount());
    const auto away = [&](std::size_t band, std::size_t step) {
        return frontEnd.band(band).envelope[step] - means[band];
    };
    // Downwards, since a covariance needs the mean of the band above.
    for (std::size_t band = means.size() + FrontEnd::kWideCount; band-- > 0;) {
        add("power", band, [&](std::size_t step) { return frontEnd.band(band).power[step]; });
        add("squared_power", band, [&](std::size_t step) { return frontEnd.band(band).squaredPower[step]; });
        if (band >= means.size()) {
            continue;
        }
        means[band] = meanOf([&](std::size_t step) { return frontEnd.band(band).envelope[step]; });
        timeline.at("mean").at(band, cell) += share * means[band];
        const auto square = [&](std::size_t step) { return away(band, step) * away(band, step); };
        add("moment2", band, square);
        add("moment3", band, [&](std::size_t step) { return square(step) * away(band, step); });
        add("moment4", band, [&](std::size_t step) { return square(step) * square(step); });
        for (std::size_t index = 0; index < kBandOffsets.size() && band + kBandOffsets[index] < means.size(); ++index) {
            add(numbered("covariance", index), band,
                [&](std::size_t step) { return away(band, step) * away(band + kBandOffsets[index], step); });
        }
    }
}

} // namespace

std::string numbered(const char *name, std::size_t index)
{
    return name + std::to_string(index + 1);
}

std::map<std::string, std::size_t> timelineColumnSteps()
{
    std::map<std::string, std::size_t> steps;
    for (const char *const name : {"power", "squared_power", "mean", "moment2", "moment3", "moment4"}) {
        steps[name] = kCellSteps;
    }
    for (std::size_t index = 0; index < kBandOffsets.size(); ++index) {
        steps[numbered("covariance", index)] = kCellSteps;
    }
    for (std::size_t octave = 0; octave < WindowedModulation::kWindowSteps.size(); ++octave) {
        steps[numbered("modulation", octave)] = WindowedModulation::kWindowSteps[octave];
    }
    steps["outline"] = kOutlineSteps;
    return steps;
}

Tables emptyTimeline(std::size_t steps)
{
    const std::size_t bandCount = auditoryCentresHz(AuditoryKind::Multiresolution).size();
    Tables timeline;
    for (const auto &[name, length] : timelineColumnSteps()) {
        timeline[name] =
            Table(bandCount + (name.ends_with("power") ? FrontEnd::kWideCount : 0), columnsFor(steps, length));
    }
    return timeline;
}

void addToTimeline(const AuditoryModel &model, std::size_t firstStep, std::size_t usedSteps, float share,
                   Tables &timeline)
{
    for (std::size_t from = 0; from < usedSteps; from += kCellSteps) {
        addCell(model.frontEnd(), from, std::min(from + kCellSteps, usedSteps), (firstStep + from) / kCellSteps, share,
                timeline);
    }
    Table &outline = timeline.at("outline");
    for (std::size_t band = 0; band < outline.rows; ++band) {
        for (std::size_t from = 0; from < usedSteps; from += kOutlineSteps) {
            const float *const first = &model.frontEnd().band(band).envelope[from];
            outline.at(band, (firstStep + from) / kOutlineSteps) +=
                share * std::accumulate(first, first + kOutlineSteps, 0.0F) / kOutlineSteps;
        }
    }
    const Statistics &statistics = model.statistics();
    for (std::size_t octave = 0; octave < WindowedModulation::kWindowSteps.size(); ++octave) {
        Table &table = timeline.at(numbered("modulation", octave));
        const std::size_t firstColumn = WindowedModulation::firstColumn(octave, usedSteps);
        for (std::size_t band = 0; band < table.rows; ++band) {
            const float mean = statistics[Stat::Mean].at(band);
            const float gain = share * statistics[Stat::Variance].at(band) * mean * mean;
            for (std::size_t window = 0; window < columnsFor(usedSteps, WindowedModulation::kWindowSteps[octave]);
                 ++window) {
                table.at(band, firstStep / WindowedModulation::kWindowSteps[octave] + window) +=
                    gain * statistics[Stat::Modulation].at(band, firstColumn + window);
            }
        }
    }
}

FineValues spreadOverFineBands(std::span<const float> bandGains)
{
    static const std::vector<double> centresHz = auditoryCentresHz(AuditoryKind::Multiresolution);
    std::vector<float> logarithms(centresHz.size());
    std::ranges::transform(bandGains.first(centresHz.size()), logarithms.begin(),
                           [](float gain) { return std::log(std::max(gain, 1e-12F)); });
    FineValues gains{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        gains[fine] = std::exp(valueAt(logarithms, positionAmong(centresHz, fineCentreHz(fine))));
    }
    return gains;
}

Table relativePowers(const Tables &timeline, std::size_t steps)
{
    Table powers = timeline.at("power");
    for (std::size_t band = 0; band < powers.rows; ++band) {
        const float mean =
            static_cast<float>(BlockCells{.timeline = timeline, .firstStep = 0, .endStep = steps}.power(band));
        std::ranges::for_each(powers.row(band), [mean](float &power) { power = std::max(power, 0.0F) / mean; });
    }
    return powers;
}

AuditoryTarget blockTarget(const TextureData &data, std::size_t block)
{
    const BlockGrid grid(data.durationSeconds);
    const Circle circle = Circle::around(grid.stepsIn(block));
    const std::size_t firstStep = block * BlockGrid::kBlockSteps;
    const BlockCells cells{.timeline = data.tables, .firstStep = firstStep, .endStep = firstStep + circle.usedSteps};
    const BlockCells whole{.timeline = data.tables, .firstStep = 0, .endStep = grid.steps};
    const std::vector<double> centresHz = auditoryCentresHz(AuditoryKind::Multiresolution);
    Statistics statistics = envelopeStatistics(centresHz.size(), FrontEnd::kWideCount);
    statistics[Stat::Modulation] = Table(
        centresHz.size(), WindowedModulation::firstColumn(WindowedModulation::kWindowSteps.size(), circle.usedSteps));
    std::vector<float> blockGains(centresHz.size());
    std::vector<float> circleGains(centresHz.size());
    for (std::size_t band = 0; band < centresHz.size(); ++band) {
        putMoments(cells, band, statistics);
        blockGains[band] = static_cast<float>(cells.power(band) / whole.power(band));
        // The spectrum takes in the whole circle, where the rest goes from the last cell's level to the first's.
        const std::span<const float> powers = cells.row("power", band);
        const double ends = (powers[firstStep / kCellSteps] + powers[(cells.endStep - 1) / kCellSteps]) / 2;
        circleGains[band] = static_cast<float>(std::lerp(
            ends / cells.power(band), 1, static_cast<double>(circle.usedSteps) / static_cast<double>(circle.steps)));
        const float scale = static_cast<float>(1 / cells.variance(band));
        for (std::size_t octave = 0;
             octave < WindowedModulation::kWindowSteps.size() && WindowedModulation::reaches(centresHz[band], octave);
             ++octave) {
            std::ranges::transform(
                cells.row(numbered("modulation", octave), band)
                    .subspan(firstStep / WindowedModulation::kWindowSteps[octave],
                             columnsFor(circle.usedSteps, WindowedModulation::kWindowSteps[octave])),
                &statistics[Stat::Modulation].at(band, WindowedModulation::firstColumn(octave, circle.usedSteps)),
                [scale](float power) { return scale * power; });
        }
    }
    for (std::size_t wide = 0; wide < FrontEnd::kWideCount; ++wide) {
        statistics[Stat::Clicks].at(wide) = static_cast<float>(cells.crackle(centresHz.size() + wide));
    }
    FineValues spectrum = data.spectrum;
    const bool shaped = data.controls.isOn(static_cast<std::size_t>(Stat::Modulation));
    std::ranges::fill(statistics[Stat::Spectrum].values, 1.0F);
    if (shaped) {
        std::ranges::copy(spreadOverFineBands(circleGains), statistics[Stat::Spectrum].values.begin());
        std::ranges::transform(spectrum, spreadOverFineBands(blockGains), spectrum.begin(), std::multiplies());
    }
    return {.kind = AuditoryKind::Multiresolution,
            .circle = circle,
            .spectrum = spectrum,
            .statistics = std::move(statistics),
            .controls = data.controls,
            .outline = shaped ? outlineOf(cells, circle, centresHz.size()) : Table()};
}

} // namespace sough
