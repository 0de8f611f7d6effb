#include "core/models/texture/auditory/Imposition.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/FlushDenormals.h"
#include "core/dsp/Lbfgs.h"
#include "core/models/texture/FineSpectrum.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/Loss.h"
#include "core/models/texture/auditory/ShapedNoise.h"

namespace sough {
namespace {

/// Limits that keep a take faster than real time.
constexpr int kLongTermIterations = 450;
constexpr int kWindowedIterations = 240;
constexpr int kReweighIterations = 15;

Statistics measureNoise(AuditoryKind kind)
{
    constexpr int kDraws = 3;
    const Circle circle = Circle::whole(kNoiseSteps);
    ThreadPool workers(1);
    AuditoryModel model(kind, circle, whitePowers(), workers);
    Statistics mean;
    for (int draw = 0; draw < kDraws; ++draw) {
        const Statistics &drawn =
            model.measure(noiseBins(whitePowers(), circle.steps * kStepFrames, childKey(0, draw)));
        for (std::size_t index = 0; index < mean.tables.size(); ++index) {
            mean.tables[index].add(drawn.tables[index], 1.0 / kDraws);
        }
    }
    return mean;
}

/// As if the events were fewer or more: their part in each statistic is scaled, and the part of plain noise stays.
void applyContrast(AuditoryKind kind, float contrast, Statistics &statistics)
{
    const Statistics &noise = noiseStatistics(kind);
    const auto stretchRow = [&](Stat stat, std::size_t row, float factor) {
        std::ranges::transform(noise[stat].row(row), statistics[stat].row(row), statistics[stat].row(row).begin(),
                               [factor](float plain, float own) { return std::lerp(plain, own, factor); });
    };
    for (std::size_t band = 0; band < statistics[Stat::Mean].rows; ++band) {
        float &mean = statistics[Stat::Mean].at(band);
        mean = noise[Stat::Mean].at(band) * std::pow(std::max(mean, 0.0F) / noise[Stat::Mean].at(band), contrast);
        float &variance = statistics[Stat::Variance].at(band);
        const float before = std::max(variance, 1e-6F);
        variance = std::max(std::lerp(noise[Stat::Variance].at(band), before, contrast), before / 2);
        // These are over the variance, which has changed too.
        const float share = std::min(contrast * before / variance, 2.0F);
        for (const Stat stat : {Stat::Skew, Stat::Kurtosis, Stat::Correlation}) {
            stretchRow(stat, band, share);
        }
        if (kind == AuditoryKind::LongTerm) {
            for (const Stat stat : {Stat::Modulation, Stat::C1, Stat::C2}) {
                stretchRow(stat, band, share);
            }
        }
        stretchRow(Stat::Crackle, band, contrast);
    }
    for (std::size_t wide = 0; wide < FrontEnd::kWideCount; ++wide) {
        stretchRow(Stat::Clicks, wide, contrast);
    }
}

/// Transformations can lead to values that no waveform has.
void keepPossible(Statistics &statistics)
{
    const auto hold = [&](Stat stat, float least, float most) {
        std::ranges::for_each(statistics[stat].values, [=](float &value) { value = std::clamp(value, least, most); });
    };
    hold(Stat::Mean, 0.15F, 1);
    hold(Stat::Variance, 1e-6F, 10);
    hold(Stat::Skew, -50, 50);
    hold(Stat::Modulation, 0, 1e4F);
    for (const Stat stat : {Stat::Correlation, Stat::C1, Stat::C2}) {
        hold(stat, -1, 1);
    }
    for (const Stat stat : {Stat::Crackle, Stat::Clicks}) {
        hold(stat, 1, 1e5F);
    }
    std::ranges::transform(statistics[Stat::Kurtosis].values, statistics[Stat::Skew].values,
                           statistics[Stat::Kurtosis].values.begin(),
                           [](float kurtosis, float skew) { return std::max(kurtosis, 1 + skew * skew); });
}

Portrait portraitOf(const Statistics &statistics, const AuditoryModel &model, AuditoryKind kind, double power)
{
    const std::size_t bandCount = model.frontEnd().bandCount();
    Portrait portrait{.bandHz = auditoryCentresHz(kind),
                      .bandDb = {},
                      .rateHz = model.modulation().ratesHz(),
                      .modulationDb = {},
                      .correlation = Table(bandCount, bandCount, std::numeric_limits<float>::quiet_NaN())};
    for (std::size_t band = 0; band < bandCount; ++band) {
        portrait.bandDb.push_back(
            dbFromPower(power * model.frontEnd().band(band).referencePower * statistics[Stat::Power].at(band)));
        portrait.correlation.at(band, band) = 1;
        for (std::size_t column = 0; column < kBandOffsets.size() && band + kBandOffsets[column] < bandCount;
             ++column) {
            const std::size_t other = band + kBandOffsets[column];
            portrait.correlation.at(band, other) = statistics[Stat::Correlation].at(band, column);
            portrait.correlation.at(other, band) = statistics[Stat::Correlation].at(band, column);
        }
    }
    for (std::size_t rate = 0; rate < portrait.rateHz.size(); ++rate) {
        double sum = 0;
        for (std::size_t band = 0; band < bandCount; ++band) {
            sum += model.modulation().meanPower(statistics, band, rate);
        }
        portrait.modulationDb.push_back(dbFromPower(sum / static_cast<double>(bandCount)));
    }
    return portrait;
}

/// The optimiser moves each bin over its scale. That gives every auditory band a length of about 1, however loud or
/// wide it is, so that all are about as steep.
FloatBuffer binScales(const FineValues &spectrum, std::size_t frames)
{
    const std::vector<std::size_t> edges = fineEdgeBins(frames);
    FloatBuffer scales(2 * edges.back());
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        std::fill(scales.data() + 2 * edges[fine], scales.data() + 2 * edges[fine + 1],
                  std::sqrt(kFineParts * spectrum[fine]));
    }
    return scales;
}

} // namespace

const Statistics &noiseStatistics(AuditoryKind kind)
{
    static const std::array measured{measureNoise(AuditoryKind::LongTerm), measureNoise(AuditoryKind::Multiresolution)};
    return measured[static_cast<std::size_t>(kind)];
}

Take impose(AuditoryTarget target, const TakeOrder &order)
{
    [[maybe_unused]] const FlushDenormals flush;
    if (target.controls.density != 0) {
        applyContrast(target.kind, static_cast<float>(target.controls.contrast()), target.statistics);
    }
    keepPossible(target.statistics);
    const double power = totalOf(target.spectrum);
    const FineValues spectrum = normalised(target.spectrum);
    ThreadPool workers(order.threads);
    AuditoryModel model(target.kind, target.circle, spectrum, workers);
    Loss loss(target.statistics, target.controls, spectrum, model.frontEnd(), target.kind);

    ComplexBuffer bins = shapedNoise(target, model, order.key);
    const FloatBuffer scales = binScales(spectrum, target.circle.steps * kStepFrames);
    FloatBuffer point(scales.size());
    std::ranges::transform(scales, std::span(partsOf(bins.data()), scales.size()), point.begin(),
                           [](float scale, float part) { return scale > 0 ? part / scale : 0; });
    ComplexBuffer byBins;
    Lbfgs optimiser({.value =
                         [&](const FloatBuffer &trial) {
                             std::ranges::transform(trial, scales, partsOf(bins.data()), std::multiplies());
                             return loss.evaluate(model.measure(bins));
                         },
                     .gradient =
                         [&](FloatBuffer &gradient) {
                             model.gradient(bins, loss.slopes(), byBins);
                             std::ranges::transform(scales, std::span(partsOf(byBins.data()), scales.size()),
                                                    gradient.begin(), std::multiplies());
                         }},
                    std::move(point));

    Take take;
    take.target = portraitOf(target.statistics, model, target.kind, power);
    const auto complete = [&] {
        take.samples = samplesOf(bins, std::sqrt(power));
        take.result = portraitOf(model.statistics(), model, target.kind, power);
        return take;
    };
    const int mostIterations = target.kind == AuditoryKind::LongTerm ? kLongTermIterations : kWindowedIterations;
    for (int iteration = 0;; ++iteration) {
        take.fit = loss.fitOf(model.statistics());
        take.fit.iterations = iteration;
        take.worstDb.push_back(take.fit.worstDb());
        if (take.worstDb.back() >= kGoalSnrDb || iteration == mostIterations || order.isSketch) {
            break;
        }
        order.progress.report(static_cast<double>(iteration) / mostIterations);
        if (order.wantsDraft(iteration)) {
            order.onDraft(complete());
        }
        if (iteration > kReweighIterations && iteration % kReweighIterations == 0) {
            loss.reweigh(take.fit);
            optimiser.refresh();
        }
        if (!optimiser.step()) {
            break;
        }
    }
    return complete();
}

} // namespace sough
