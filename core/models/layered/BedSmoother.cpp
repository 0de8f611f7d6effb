#include "core/models/layered/BedSmoother.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Random.h"
#include "core/dsp/Units.h"

#include <numeric>

namespace sough {
namespace {

/// Changes slower than about 1 Hz are always kept.
constexpr double kLongestStepSeconds = 0.2;
constexpr float kTinyPower = 1e-16F;

BandCourses logsOf(BandCourses powers)
{
    for (std::vector<float> &band : powers) {
        std::ranges::for_each(band, [](float &power) { power = std::log(power + kTinyPower); });
    }
    return powers;
}

/// One level of an undecimated wavelet transform: blurs `coarse` and returns what that took from it.
BandCourses peelDetail(BandCourses &coarse, std::size_t scale)
{
    BandCourses detail = coarse;
    for (std::size_t band = 0; band < coarse.size(); ++band) {
        coarse[band] = blurred(coarse[band], std::size_t{1} << scale);
        std::ranges::transform(detail[band], coarse[band], detail[band].begin(), std::minus());
    }
    return detail;
}

} // namespace

std::vector<float> blurred(const std::vector<float> &values, std::size_t step)
{
    const std::size_t last = values.size() - 1;
    const std::size_t reach = std::min(step, last);
    std::vector<float> result(values.size());
    for (std::size_t row = 0; row <= last; ++row) {
        const std::size_t before = row >= reach ? row - reach : reach - row;
        const std::size_t after = row + reach <= last ? row + reach : 2 * last - row - reach;
        result[row] = (values[before] + values[after]) / 4 + values[row] / 2;
    }
    return result;
}

BedSmoother::BedSmoother(BandMeter &meter, std::size_t hopFrames)
    : m_scaleCount(static_cast<std::size_t>(
          std::max(std::log2(kLongestStepSeconds * kReferenceRateHz / static_cast<double>(hopFrames)) + 1, 0.0)))
{
    constexpr std::size_t kNoiseFrames = 1U << 19;
    std::vector<float> noise(kNoiseFrames + meter.windowFrames());
    for (std::size_t frame = 0; frame < noise.size(); ++frame) {
        // Any white noise is Gaussian once a window has summed hundreds of its samples.
        noise[frame] = static_cast<float>(uniform(0, frame) + uniform(1, frame) - 1);
    }
    BandCourses powers(meter.bandCount());
    for (std::size_t first = 0; first < kNoiseFrames; first += hopFrames) {
        std::vector<float> row(meter.bandCount());
        meter.add(std::span(noise).subspan(first), 0, meter.windowFrames(), 1, row);
        for (std::size_t band = 0; band < row.size(); ++band) {
            powers[band].push_back(row[band]);
        }
    }
    BandCourses coarse = logsOf(powers);
    for (std::size_t band = 0; band < powers.size(); ++band) {
        m_logBiases.push_back(static_cast<float>(std::log(meanOf(powers[band])) - meanOf(coarse[band])));
    }
    for (std::size_t scale = 0; scale < m_scaleCount; ++scale) {
        std::vector<float> &variances = m_chanceVariances.emplace_back();
        for (const std::vector<float> &detail : peelDetail(coarse, scale)) {
            variances.push_back(std::inner_product(detail.begin(), detail.end(), detail.begin(), 0.0F) /
                                static_cast<float>(detail.size()));
        }
    }
}

void BedSmoother::smooth(BandCourses &powers, ThreadPool &pool) const
{
    const std::size_t bandCount = powers.size();
    const std::size_t rowCount = powers[0].size();
    BandCourses coarse = logsOf(powers);
    BandCourses kept(bandCount, std::vector<float>(rowCount));
    std::vector<float> totalVariances(bandCount);
    for (const std::vector<float> &variances : m_chanceVariances) {
        std::ranges::transform(totalVariances, variances, totalVariances.begin(), std::plus());
    }
    for (std::size_t scale = 0; scale < m_scaleCount; ++scale) {
        const BandCourses details = peelDetail(coarse, scale);
        // How many times the variance of chance each band has, over some thirty of the scale's steps.
        BandCourses ratios = details;
        pool.forEach(bandCount, [&](std::size_t band, std::size_t /*worker*/) {
            std::ranges::for_each(ratios[band], [&](float &value) { value *= value / m_chanceVariances[scale][band]; });
            for (std::size_t wider = 0; wider < 5; ++wider) {
                ratios[band] = blurred(ratios[band], std::size_t{1} << (scale + wider));
            }
        });
        pool.forEach(bandCount, [&](std::size_t band, std::size_t /*worker*/) {
            const std::vector<float> &below = ratios[std::max<std::size_t>(band, 1) - 1];
            const std::vector<float> &above = ratios[std::min(band + 1, bandCount - 1)];
            const float bias = m_logBiases[band] * m_chanceVariances[scale][band] / totalVariances[band];
            for (std::size_t row = 0; row < rowCount; ++row) {
                const float ratio = (below[row] + above[row]) / 4 + ratios[band][row] / 2;
                const float realShare = std::max(1 - 1 / ratio, 0.0F);
                kept[band][row] += std::sqrt(realShare) * details[band][row] + bias * std::min(ratio, 1.0F);
            }
        });
    }
    for (std::size_t band = 0; band < bandCount; ++band) {
        std::ranges::transform(kept[band], coarse[band], kept[band].begin(),
                               [](float detail, float rest) { return std::exp(detail + rest); });
        const float scale = static_cast<float>(meanOf(powers[band]) / meanOf(kept[band]));
        // Silence stays silent.
        std::ranges::transform(kept[band], powers[band], powers[band].begin(), [scale](float power, float measured) {
            return measured > 10 * kTinyPower ? scale * power : 0;
        });
    }
}

} // namespace sough
