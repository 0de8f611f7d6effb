#include "core/models/texture/auditory/AuditoryModel.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Continuation.h"
#include "core/models/texture/FineSpectrum.h"
#include "core/models/texture/Survey.h"
#include "core/models/texture/auditory/LongTermModulation.h"
#include "core/models/texture/auditory/WindowedModulation.h"

namespace sough {
namespace {

/// A fifth of a second, and a whole number of vectors.
constexpr std::size_t kCircleUnitSteps = 80;
constexpr float kLeastVariance = 1e-8F;
constexpr float kLeastPower = 1e-12F;

} // namespace

Circle Circle::around(std::size_t usedSteps) noexcept
{
    return {.steps = quickFftSize(usedSteps + 2 * kCircleUnitSteps, kCircleUnitSteps), .usedSteps = usedSteps};
}

Circle Circle::whole(std::size_t leastSteps) noexcept
{
    const std::size_t steps = quickFftSize(leastSteps, kCircleUnitSteps);
    return {.steps = steps, .usedSteps = steps};
}

ComplexBuffer Circle::binsAround(std::span<const float> samples) const
{
    FloatBuffer circle(steps * kStepFrames);
    std::ranges::copy(samples, circle.begin());
    const std::size_t room = circle.size() - samples.size();
    const std::vector<float> after = continuation(samples, room);
    const std::vector<float> before = continuation(std::vector(samples.rbegin(), samples.rend()), room);
    for (std::size_t frame = 0; frame < after.size(); ++frame) {
        const float gain =
            static_cast<float>(std::cos(kPi / 2 * static_cast<double>(frame) / static_cast<double>(after.size())));
        circle[samples.size() + frame] += gain * after[frame];
        circle[circle.size() - 1 - frame] += gain * before[frame];
    }
    return binsOf(circle);
}

AuditoryModel::AuditoryModel(AuditoryKind kind, Circle circle, const FineValues &spectrum, ThreadPool &workers)
    : m_circle(circle),
      m_spectrum(spectrum),
      m_edgeBins(fineEdgeBins(circle.steps * kStepFrames)),
      m_workers(workers),
      m_frontEnd(kind, circle.steps, spectrum, workers.size()),
      m_weights(circle.steps),
      m_envelopes(m_frontEnd.bandCount(), {.values = m_weights, .squares = m_weights}),
      m_powers(m_frontEnd.bandCount() + FrontEnd::kWideCount),
      m_statistics(envelopeStatistics(m_frontEnd.bandCount(), FrontEnd::kWideCount))
{
    if (kind == AuditoryKind::LongTerm) {
        m_modulation = std::make_unique<LongTermModulation>(m_envelopes.size(), circle.usedSteps);
    } else {
        m_modulation = std::make_unique<WindowedModulation>(auditoryCentresHz(kind), circle.steps, circle.usedSteps);
    }
    m_modulation->shape(m_statistics);
    std::fill_n(m_weights.begin(), circle.usedSteps, 1 / static_cast<float>(circle.usedSteps));
}

float &AuditoryModel::crackleIn(Statistics &statistics, std::size_t band) const noexcept
{
    return band < m_envelopes.size() ? statistics[Stat::Crackle].at(band)
                                     : statistics[Stat::Clicks].at(band - m_envelopes.size());
}

void AuditoryModel::measureBand(std::size_t band)
{
    const FrontEnd::Band &heard = m_frontEnd.band(band);
    const std::size_t used = m_circle.usedSteps;
    const float power = dot(heard.power.data(), m_weights.data(), used) + kLeastPower;
    m_powers[band] = power;
    crackleIn(m_statistics, band) = dot(heard.squaredPower.data(), m_weights.data(), used) / (power * power);
    if (band >= m_envelopes.size()) {
        return;
    }
    auto &[values, squares, deviation] = m_envelopes[band];
    const float mean = dot(heard.envelope.data(), m_weights.data(), used);
    std::ranges::transform(heard.envelope, values.begin(), [mean](float value) { return value - mean; });
    const float variance = dot(values.data(), values.data(), used) * m_weights[0] + kLeastVariance;
    deviation = std::sqrt(variance);
    const float scale = 1 / deviation;
    for (std::size_t step = 0; step < values.size(); ++step) {
        values[step] *= scale;
        squares[step] = values[step] * values[step];
    }
    m_statistics[Stat::Power].at(band) = power;
    m_statistics[Stat::Mean].at(band) = mean;
    m_statistics[Stat::Variance].at(band) = variance / (mean * mean);
    m_statistics[Stat::Skew].at(band) = dot(squares.data(), values.data(), used) * m_weights[0];
    m_statistics[Stat::Kurtosis].at(band) = dot(squares.data(), squares.data(), used) * m_weights[0];
    m_modulation->measure(band, values, m_statistics);
}

const Statistics &AuditoryModel::measure(const ComplexBuffer &bins)
{
    m_workers.forEach(m_powers.size(), [&](std::size_t band, std::size_t worker) {
        m_frontEnd.forward(band, bins, worker);
        measureBand(band);
    });
    m_workers.forEach(m_envelopes.size(), [&](std::size_t band, std::size_t /*worker*/) {
        for (std::size_t column = 0; column < kBandOffsets.size() && band + kBandOffsets[column] < m_envelopes.size();
             ++column) {
            m_statistics[Stat::Correlation].at(band, column) =
                m_weights[0] * dot(m_envelopes[band].values.data(),
                                   m_envelopes[band + kBandOffsets[column]].values.data(), m_circle.usedSteps);
        }
        m_modulation->measureAcross(band, m_statistics);
    });
    std::ranges::transform(finePowers(bins), m_spectrum, m_statistics[Stat::Spectrum].values.begin(), std::divides());
    return m_statistics;
}

FloatBuffer AuditoryModel::envelopeGradient(std::size_t band, const Statistics &slopes)
{
    const auto &[values, squares, deviation] = m_envelopes[band];
    const std::size_t used = m_circle.usedSteps;
    const float weight = m_weights[0];
    // First by the standardised envelope.
    FloatBuffer result(values.size());
    const float bySkew = 3 * weight * slopes[Stat::Skew].at(band);
    const float byKurtosis = 4 * weight * slopes[Stat::Kurtosis].at(band);
    for (std::size_t step = 0; step < used; ++step) {
        result[step] = squares[step] * (bySkew + byKurtosis * values[step]);
    }
    for (std::size_t column = 0; column < kBandOffsets.size(); ++column) {
        const std::size_t offset = kBandOffsets[column];
        if (band + offset < m_envelopes.size()) {
            addScaled(m_envelopes[band + offset].values.data(), weight * slopes[Stat::Correlation].at(band, column),
                      used, result.data());
        }
        if (band >= offset) {
            addScaled(m_envelopes[band - offset].values.data(),
                      weight * slopes[Stat::Correlation].at(band - offset, column), used, result.data());
        }
    }
    m_modulation->addGradient(band, m_statistics, slopes, result);

    // Then through the mean and the deviation that standardised it.
    const float mean = m_statistics[Stat::Mean].at(band);
    const float byVariance = 2 * slopes[Stat::Variance].at(band) * m_statistics[Stat::Variance].at(band);
    const FloatBuffer ones(values.size(), 1);
    const float byMean =
        slopes[Stat::Mean].at(band) - byVariance / mean - dot(result.data(), ones.data(), ones.size()) / deviation;
    const float byDeviation = (byVariance - dot(result.data(), values.data(), values.size())) / deviation;
    const float scale = 1 / deviation;
    for (std::size_t step = 0; step < values.size(); ++step) {
        result[step] = result[step] * scale + m_weights[step] * (byMean + byDeviation * values[step]);
    }
    return result;
}

void AuditoryModel::gradient(const ComplexBuffer &bins, const Statistics &slopes, ComplexBuffer &result)
{
    m_workers.forEach(m_powers.size(), [&](std::size_t band, std::size_t worker) {
        const bool wide = band >= m_envelopes.size();
        const float power = m_powers[band];
        const float byCrackle =
            wide ? slopes[Stat::Clicks].at(band - m_envelopes.size()) : slopes[Stat::Crackle].at(band);
        const float byPower =
            (wide ? 0 : slopes[Stat::Power].at(band)) - 2 * byCrackle * crackleIn(m_statistics, band) / power;
        m_frontEnd.backward(band, wide ? FloatBuffer() : envelopeGradient(band, slopes), m_weights, byPower,
                            byCrackle / (power * power), worker);
    });
    result.resize(bins.size());
    m_workers.forEach(kBandCount, [&](std::size_t band, std::size_t /*worker*/) {
        for (std::size_t fine = band * kFineParts; fine < (band + 1) * kFineParts; ++fine) {
            const float gain = 2 * slopes[Stat::Spectrum].at(fine) / m_spectrum[fine];
            for (std::size_t bin = m_edgeBins[fine]; bin < m_edgeBins[fine + 1]; ++bin) {
                result[bin] = gain * bins[bin];
            }
        }
        m_frontEnd.addGradient(m_edgeBins[band * kFineParts], m_edgeBins[(band + 1) * kFineParts], result);
    });
}

} // namespace sough
