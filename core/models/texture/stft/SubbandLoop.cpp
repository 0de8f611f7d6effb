#include "core/models/texture/stft/SubbandLoop.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/FlushDenormals.h"
#include "core/models/texture/FineSpectrum.h"

#include <numeric>

namespace sough {
namespace {

constexpr int kMostIterations = 60;
/// Each round overshoots by this share of its move, as in the fast Griffin-Lim algorithm.
constexpr float kMomentum = 0.6F;

float sumOf(std::span<const float> values)
{
    return std::accumulate(values.begin(), values.end(), 0.0F);
}

void scaleRows(std::span<const float> gains, Table &table)
{
    for (std::size_t row = 0; row < table.rows; ++row) {
        std::ranges::for_each(table.row(row), [gain = gains[row]](float &value) { value *= gain; });
    }
}

/// Scales how far the envelopes' statistics lie from those of plain noise.
void applyContrast(float contrast, bool allLags, SubbandStatistics &statistics)
{
    const SubbandStatistics &noise = subbandNoiseStatistics();
    std::vector<float> gains(kSubbandCount);
    for (std::size_t row = 0; row < kSubbandCount; ++row) {
        const float before = std::max(sumOf(statistics[SubbandStat::EnvelopeAuto].row(row)), 1e-9F);
        gains[row] =
            std::max(std::lerp(sumOf(noise[SubbandStat::EnvelopeAuto].row(row)) / before, 1.0F, contrast), 0.5F);
        float &mean = statistics[SubbandStat::Mean].at(row);
        mean = noise[SubbandStat::Mean].at(row) *
               std::pow(std::max(mean, 0.0F) / noise[SubbandStat::Mean].at(row), contrast);
        for (const SubbandStat stat : {SubbandStat::Skew, SubbandStat::Kurtosis}) {
            statistics[stat].at(row) =
                std::lerp(noise[stat].at(row), statistics[stat].at(row), std::min(contrast / gains[row], 2.0F));
        }
    }
    if (allLags) {
        scaleRows(gains, statistics[SubbandStat::EnvelopeAuto]);
        return;
    }
    for (const SubbandStat stat : {SubbandStat::EnvelopeAuto, SubbandStat::Groups}) {
        statistics[stat].scale(contrast);
        statistics[stat].add(noise[stat], 1 - contrast);
    }
}

/// As the paper has them: correlations, not coherences. The signals' are over `reference`, each subband's wanted power.
SubbandStatistics asCorrelations(SubbandStatistics statistics, const std::vector<float> &reference)
{
    std::vector<float> inverses(reference.size());
    std::ranges::transform(reference, inverses.begin(), [](float power) { return 1 / power; });
    scaleRows(inverses, statistics[SubbandStat::SignalAuto]);
    for (const auto &[own, cross] : {std::pair(SubbandStat::SignalAuto, SubbandStat::SignalCross),
                                     std::pair(SubbandStat::EnvelopeAuto, SubbandStat::EnvelopeCross)}) {
        for (std::size_t row = 1; row < kSubbandCount; ++row) {
            for (std::size_t column = 0; column < statistics[cross].columns; ++column) {
                statistics[cross].at(row, column) *=
                    std::sqrt(std::abs(statistics[own].at(row, column / 2) * statistics[own].at(row - 1, column / 2)));
            }
        }
    }
    return statistics;
}

/// Of the classes that are imposed, over the subbands within 30 dB of the strongest.
Fit fitOf(const SubbandStatistics &all, const SubbandStatistics &imposing, const SubbandStatistics &found,
          const std::vector<float> &reference)
{
    const SubbandStatistics target = asCorrelations(all, reference);
    const SubbandStatistics measured = asCorrelations(found, reference);
    const float least = std::ranges::max(reference) / 1000;
    Fit fit;
    for (std::size_t index = 0; index < kSubbandClasses.size(); ++index) {
        const Table &wanted = target.tables[index];
        const auto counts = [&](std::size_t row, std::size_t column) {
            const std::vector<std::size_t> &groups = subbandGroups();
            return wanted.rows == kSubbandCount
                       ? reference[row] > least
                       : std::min(reference[groups[row]], reference[groups[column / 2 % wanted.rows]]) > least;
        };
        if (!imposing.tables[index].values.empty()) {
            fit.snrDb[std::string(kSubbandClasses[index].name)] = snrDb(wanted, measured.tables[index], counts);
        }
    }
    return fit;
}

Portrait portraitOf(const SubbandStatistics &statistics, const SubbandTarget &target)
{
    const std::vector<std::size_t> &groups = subbandGroups();
    const std::size_t count = groups.size() - 1;
    Portrait portrait{.bandHz = {},
                      .bandDb = {},
                      .rateHz = SubbandModel::ratesHz(),
                      .modulationDb = {},
                      .correlation = Table(count, count, std::numeric_limits<float>::quiet_NaN())};
    const auto covariance = [&](std::size_t group, std::size_t other) {
        float sum = 0;
        for (std::size_t column = 2 * other; column < statistics[SubbandStat::Groups].columns; column += 2 * count) {
            sum += statistics[SubbandStat::Groups].at(group, column);
        }
        return sum;
    };
    for (std::size_t group = 0; group < count; ++group) {
        double power = 0;
        for (std::size_t row = groups[group]; row < groups[group + 1]; ++row) {
            power += sumOf(statistics[SubbandStat::SignalAuto].row(row));
        }
        portrait.bandHz.push_back(std::max(
            kSubbandSpacingHz * static_cast<double>(groups[group] + groups[group + 1] - 1) / 2, 2 * kLowestHz));
        portrait.bandDb.push_back(dbFromPower(power * totalOf(target.spectrum)));
        for (std::size_t other = 0; other < count && !target.allLags; ++other) {
            portrait.correlation.at(group, other) =
                covariance(group, other) / std::sqrt(covariance(group, group) * covariance(other, other));
        }
    }
    const Table &autos = statistics[SubbandStat::EnvelopeAuto];
    const double binHz = kReferenceRateHz / static_cast<double>(target.frames);
    std::vector<double> sums(portrait.rateHz.size());
    for (std::size_t index = 0; index < autos.values.size(); ++index) {
        const std::size_t column = index % autos.columns;
        const double cell = target.allLags ? positionAmong(portrait.rateHz, static_cast<double>(column + 1) * binHz)
                                           : static_cast<double>(column);
        sums[static_cast<std::size_t>(std::lround(cell))] += autos.values[index];
    }
    const double total = std::accumulate(sums.begin(), sums.end(), 1e-30);
    std::ranges::transform(sums, std::back_inserter(portrait.modulationDb),
                           [total](double sum) { return dbFromPower(sum / total); });
    return portrait;
}

/// Noise in which every bin has just its share of its fine band.
ComplexBuffer evenNoiseBins(const FineValues &powers, std::size_t frames, RandomKey key)
{
    ComplexBuffer bins = noiseBins(whitePowers(), frames, key);
    std::ranges::for_each(bins, [](Complex &bin) { bin /= std::sqrt(std::norm(bin) + 1e-30F); });
    imposeFinePowers(powers, bins);
    return bins;
}

} // namespace

const SubbandStatistics &subbandNoiseStatistics()
{
    static const SubbandStatistics measured = [] {
        constexpr std::size_t kFrames = 480 * kSubbandUnitFrames;
        ThreadPool workers(1);
        return SubbandModel(kFrames, false, workers).measure(samplesOf(noiseBins(whitePowers(), kFrames, 0)));
    }();
    return measured;
}

Take runSubbandLoop(SubbandTarget target, const TakeOrder &order)
{
    [[maybe_unused]] const FlushDenormals flush;
    SubbandStatistics &wanted = target.statistics;
    if (target.controls.density != 0) {
        applyContrast(static_cast<float>(target.controls.contrast()), target.allLags, wanted);
    }
    const FineValues spectrum = normalised(target.spectrum);
    ThreadPool workers(order.threads);
    SubbandModel model(target.frames, target.allLags, workers);
    ComplexBuffer bins = evenNoiseBins(spectrum, target.frames, order.key);
    SubbandStatistics measured = model.measure(samplesOf(bins));
    const std::vector<float> reference = model.powers();
    if (target.allLags) {
        scaleRows(reference, wanted[SubbandStat::SignalAuto]);
    } else {
        wanted[SubbandStat::SignalAuto] = measured[SubbandStat::SignalAuto];
    }

    Take take;
    take.target = portraitOf(wanted, target);
    SubbandStatistics imposing = wanted;
    for (std::size_t index = 0; index < kSubbandClasses.size(); ++index) {
        if (kSubbandClasses[index].optional && !target.controls.isOn(index)) {
            imposing.tables[index] = {};
        }
    }
    const auto complete = [&] {
        take.samples = samplesOf(bins, std::sqrt(totalOf(target.spectrum)));
        take.result = portraitOf(measured, target);
        return take;
    };
    ComplexBuffer last;
    for (int iteration = 0;; ++iteration) {
        take.fit = fitOf(wanted, imposing, measured, reference);
        take.fit.iterations = iteration;
        take.worstDb.push_back(take.fit.worstDb());
        if (take.worstDb.back() >= kGoalSnrDb || iteration == kMostIterations || order.isSketch) {
            return complete();
        }
        order.progress.report(static_cast<double>(iteration) / kMostIterations);
        if (order.wantsDraft(iteration)) {
            order.onDraft(complete());
        }
        ComplexBuffer imposed = binsOf(model.impose(imposing));
        imposeFinePowers(spectrum, imposed);
        bins = imposed;
        if (iteration > 0 && iteration + 1 < kMostIterations) {
            addScaled(partsOf(imposed.data()), kMomentum, 2 * bins.size(), partsOf(bins.data()));
            addScaled(partsOf(last.data()), -kMomentum, 2 * bins.size(), partsOf(bins.data()));
            imposeFinePowers(spectrum, bins);
        }
        last = std::move(imposed);
        measured = model.measure(samplesOf(bins));
    }
}

} // namespace sough
