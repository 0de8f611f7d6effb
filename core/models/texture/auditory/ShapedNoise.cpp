#include "core/models/texture/auditory/ShapedNoise.h"

#include "core/dsp/ArrayKernels.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/LongTermModulation.h"

#include <numeric>

namespace sough {
namespace {

/// `logGains` has a row for each auditory band, and evenly spaced columns round the circle: the logarithms of the
/// factors on that band's compressed envelope.
ComplexBuffer modulated(const ComplexBuffer &noise, const AuditoryTarget &target, const Table &logGains)
{
    const std::vector<double> centresHz = auditoryCentresHz(target.kind);
    ComplexBuffer shaped(noise.size());
    std::size_t from = 0;
    for (std::size_t band = 0; band < centresHz.size(); ++band) {
        const double topHz = band + 1 < centresHz.size() ? (centresHz[band] + centresHz[band + 1]) / 2 : kHighestHz;
        const std::size_t until =
            static_cast<std::size_t>(topHz * static_cast<double>(target.circle.steps) / kStepRateHz);
        // Modulation widens the band.
        const std::size_t above = logGains.columns / 2;
        const std::size_t below = std::min(from, above);
        ComplexBuffer bins(quickFftSize(below + until - from + above, 64));
        ComplexBuffer signal(bins.size());
        std::copy(&noise[from], &noise[until], &bins[below]);
        fftRows(bins.data(), signal.data(), bins.size(), 1, FftWay::Inverse);

        std::vector<float> gains(logGains.columns + 1);
        std::ranges::transform(logGains.row(band), gains.begin(),
                               [most = std::ranges::max(logGains.row(band))](float gain) {
                                   return std::exp((gain - most) / (2 * FrontEnd::kCompression));
                               });
        gains.back() = gains.front();
        const float size = static_cast<float>(signal.size());
        const float scale =
            std::sqrt(static_cast<float>(gains.size()) / dot(gains.data(), gains.data(), gains.size())) / size;
        for (std::size_t index = 0; index < signal.size(); ++index) {
            // A column's gain belongs to its middle.
            const double place = static_cast<double>(index * logGains.columns) / size - 0.5;
            signal[index] *= scale * valueAt(gains, place < 0 ? place + static_cast<double>(logGains.columns) : place);
        }
        fftRows(signal.data(), bins.data(), bins.size(), 1, FftWay::Forward);
        addScaled(partsOf(bins.data()), 1, 2 * (below + until - from + above), partsOf(&shaped[from - below]));
        from = until;
    }
    return shaped;
}

Table randomLogGains(const AuditoryTarget &target, RandomKey key)
{
    // Five bands apart, filters no longer overlap, so all that two share is the sound's own.
    constexpr std::size_t kColumn = 3;
    const Statistics &own = target.statistics;
    const Statistics &noise = noiseStatistics(AuditoryKind::LongTerm);
    const std::vector<double> ratesHz = LongTermModulation::filterRatesHz();
    const auto isOn = [&](Stat stat) { return target.controls.isOn(static_cast<std::size_t>(stat)); };
    Table gains(own[Stat::Mean].rows, target.circle.steps);
    const double binHz = kStepRateHz / static_cast<double>(gains.columns);
    for (std::size_t band = 0; band < gains.rows && isOn(Stat::Modulation) && isOn(Stat::Variance); ++band) {
        const float variance = own[Stat::Variance].at(band);
        const float plain = noise[Stat::Variance].at(band);
        if (variance <= plain) {
            continue;
        }
        std::vector<float> densities(ratesHz.size());
        for (std::size_t rate = 0; rate < ratesHz.size(); ++rate) {
            const float excess =
                variance * own[Stat::Modulation].at(band, rate) - plain * noise[Stat::Modulation].at(band, rate);
            densities[rate] = std::max(excess, 0.0F) / static_cast<float>(LongTermModulation::filterWidthHz(rate));
        }
        const std::size_t row =
            std::min(band - std::min(band, kBandOffsets[kColumn] / 2), gains.rows - 1 - kBandOffsets[kColumn]);
        const float shared =
            isOn(Stat::Correlation)
                ? std::clamp(own[Stat::Correlation].at(row, kColumn) * variance / (variance - plain), 0.0F, 1.0F)
                : 0;
        ComplexBuffer bins(gains.columns / 2 + 1);
        for (std::size_t bin = 1; bin + 1 < bins.size(); ++bin) {
            const Complex common = gaussian(key, bin);
            const Complex drawn = std::sqrt(shared / std::norm(common + 1e-9F)) * common +
                                  std::sqrt(1 - shared) * gaussian(childKey(~key, band), bin);
            bins[bin] = drawn * std::sqrt(static_cast<float>(binHz / 2) *
                                          valueAt(densities, positionAmong(ratesHz, static_cast<double>(bin) * binHz)));
        }
        inverseRealFft(bins.data(), gains.row(band).data(), gains.columns);
    }
    return gains;
}

/// From the envelopes that the model has measured to the outline.
Table outlineLogGains(const Table &outline, const FrontEnd &frontEnd)
{
    Table gains(outline.rows, outline.columns);
    const auto unfloored = [](float envelope) {
        return std::max(std::pow(std::max(envelope, 0.0F), 1 / FrontEnd::kCompression) - FrontEnd::kFloorPower, 1e-6F);
    };
    for (std::size_t band = 0; band < gains.rows; ++band) {
        for (std::size_t column = 0; column < gains.columns; ++column) {
            const float *const first = &frontEnd.band(band).envelope[column * kOutlineSteps];
            const float mean = std::accumulate(first, first + kOutlineSteps, 0.0F) / kOutlineSteps;
            gains.at(band, column) =
                FrontEnd::kCompression * std::log(unfloored(outline.at(band, column)) / unfloored(mean));
        }
    }
    return gains;
}

} // namespace

ComplexBuffer shapedNoise(const AuditoryTarget &target, AuditoryModel &model, RandomKey key)
{
    // Noise has an envelope of its own, and the bands overlap, so one round does not give it the outline.
    constexpr int kOutlineRounds = 4;
    FineValues powers = normalised(target.spectrum);
    std::ranges::transform(powers, target.statistics[Stat::Spectrum].values, powers.begin(), std::multiplies());
    ComplexBuffer bins = noiseBins(powers, target.circle.steps * kStepFrames, key);
    const auto modulate = [&](const Table &logGains) {
        bins = modulated(bins, target, logGains);
        imposeFinePowers(powers, bins);
    };
    if (target.kind == AuditoryKind::LongTerm) {
        modulate(randomLogGains(target, childKey(key, -1)));
    }
    for (int round = 0; round < kOutlineRounds && !target.outline.values.empty(); ++round) {
        model.measure(bins);
        modulate(outlineLogGains(target.outline, model.frontEnd()));
    }
    return bins;
}

} // namespace sough
