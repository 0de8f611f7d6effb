#include "core/models/texture/auditory/LongTermModulation.h"

#include "core/dsp/ArrayKernels.h"
#include "core/models/texture/Survey.h"

namespace sough {
namespace {

constexpr float kLeastModulation = 1e-10F;

float softMagnitude(Complex value)
{
    return std::sqrt(value.real() * value.real() + value.imag() * value.imag() + kLeastModulation);
}

/// The real part of one spectrum times the conjugate of another.
FloatBuffer crossPowers(const ComplexBuffer &a, const ComplexBuffer &b)
{
    FloatBuffer powers(a.size());
    for (std::size_t bin = 0; bin < a.size(); ++bin) {
        powers[bin] = a[bin].real() * b[bin].real() + a[bin].imag() * b[bin].imag();
    }
    return powers;
}

void addWeighted(const FloatBuffer &weights, const ComplexBuffer &bins, ComplexBuffer &sum)
{
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        sum[bin] += weights[bin] * bins[bin];
    }
}

} // namespace

float LongTermModulation::Filter::sum(const FloatBuffer &values) const noexcept
{
    return dot(squares.data(), &values[firstBin], squares.size());
}

void LongTermModulation::Filter::addTo(float gain, FloatBuffer &values) const noexcept
{
    addScaled(squares.data(), gain, squares.size(), &values[firstBin]);
}

/// Half a cosine, over where `response` is from -1 to 1.
template <class Response> LongTermModulation::Filter LongTermModulation::filter(const Response &response) const
{
    Filter result;
    for (std::size_t bin = 1; bin < m_steps / 2; ++bin) {
        if (const double away = response(static_cast<double>(bin) * kStepRateHz / static_cast<double>(m_steps));
            std::abs(away) < 1) {
            result.firstBin = result.gains.empty() ? bin : result.firstBin;
            const float gain = static_cast<float>(std::cos(kPi / 2 * away));
            result.gains.push_back(gain);
            result.squares.push_back(gain * gain);
        }
    }
    return result;
}

std::vector<double> LongTermModulation::filterRatesHz()
{
    std::vector<double> rates(kFilterCount);
    for (std::size_t index = 0; index < kFilterCount; ++index) {
        rates[index] = 0.5 * std::pow(400, (static_cast<double>(index) - 1) / (kFilterCount - 2));
    }
    return rates;
}

LongTermModulation::LongTermModulation(std::size_t bandCount, std::size_t steps)
    : m_steps(steps), m_scale(std::numbers::sqrt2_v<float> / static_cast<float>(steps)), m_bands(bandCount)
{
    for (const double rateHz : filterRatesHz()) {
        m_filters.push_back(filter([rateHz, lowPass = m_filters.empty()](double hz) {
            return lowPass ? std::max(4 * hz - 1, 0.0) : 2 * (hz - rateHz) / rateHz;
        }));
    }
    for (std::size_t octave = 0; octave <= kPairCount; ++octave) {
        m_octaves.push_back(
            filter([octave](double hz) { return std::log2(hz / 100) + static_cast<double>(kPairCount - octave); }));
    }
    for (Band &band : m_bands) {
        band.bins.resize(steps / 2 + 1);
        for (std::size_t pair = 0; pair < kPairCount; ++pair) {
            band.pairs[pair].fill(ComplexBuffer(steps >> std::min<std::size_t>(kPairCount - pair, 4)));
        }
    }
}

void LongTermModulation::shape(Statistics &statistics) const
{
    statistics[Stat::Modulation] = Table(m_bands.size(), kFilterCount);
    statistics[Stat::C1] = Table(m_bands.size(), 2 * kPairCount);
    statistics[Stat::C2] = Table(m_bands.size(), 2 * kPairCount);
}

/// The mean product of the upper octave and the conjugate of the lower, doubled in frequency.
Complex LongTermModulation::measurePair(Band &own, std::size_t pair) const
{
    auto &[lower, upper] = own.pairs[pair];
    for (std::size_t side = 0; side < 2; ++side) {
        const Filter &octave = m_octaves[pair + side];
        ComplexBuffer bins(lower.size());
        for (std::size_t index = 0; index < octave.gains.size(); ++index) {
            bins[octave.firstBin + index] = octave.gains[index] * own.bins[octave.firstBin + index];
        }
        fftRows(bins.data(), own.pairs[pair][side].data(), bins.size(), 1, FftWay::Inverse);
    }
    Complex sum = 0;
    for (std::size_t index = 0; index < lower.size(); ++index) {
        sum += times(std::conj(times(lower[index], lower[index])), upper[index]) * (1 / softMagnitude(lower[index]));
    }
    return sum / static_cast<float>(lower.size());
}

void LongTermModulation::addPairGradient(Band &own, std::size_t pair, Complex slope, ComplexBuffer &gradient) const
{
    auto &[lower, upper] = own.pairs[pair];
    slope /= static_cast<float>(lower.size());
    for (std::size_t index = 0; index < lower.size(); ++index) {
        const Complex value = lower[index];
        const float inverse = 1 / softMagnitude(value);
        const Complex doubled = times(value, value) * inverse;
        const Complex byDoubled = times(std::conj(slope), upper[index]);
        upper[index] = times(slope, doubled);
        lower[index] = 2 * inverse * times(std::conj(value), byDoubled) -
                       times(std::conj(byDoubled), doubled).real() * inverse * inverse * value;
    }
    ComplexBuffer bins(lower.size());
    for (std::size_t side = 0; side < 2; ++side) {
        const Filter &octave = m_octaves[pair + side];
        fftRows(own.pairs[pair][side].data(), bins.data(), bins.size(), 1, FftWay::Forward);
        for (std::size_t index = 0; index < octave.gains.size(); ++index) {
            gradient[octave.firstBin + index] += octave.gains[index] * bins[octave.firstBin + index];
        }
    }
}

void LongTermModulation::measure(std::size_t band, const FloatBuffer &envelope, Statistics &statistics)
{
    Band &own = m_bands[band];
    FloatBuffer used(m_steps);
    addScaled(envelope.data(), m_scale, m_steps, used.data());
    realFft(used.data(), own.bins.data(), m_steps);
    const FloatBuffer powers = crossPowers(own.bins, own.bins);
    for (std::size_t index = 0; index < kFilterCount; ++index) {
        statistics[Stat::Modulation].at(band, index) = m_filters[index].sum(powers);
    }
    for (std::size_t octave = 0; octave <= kPairCount; ++octave) {
        own.octavePowers[octave] = m_octaves[octave].sum(powers) + kLeastModulation;
    }
    for (std::size_t pair = 0; pair < kPairCount; ++pair) {
        const Complex c2 = measurePair(own, pair) / std::sqrt(own.octavePowers[pair] * own.octavePowers[pair + 1]);
        statistics[Stat::C2].at(band, 2 * pair) = c2.real();
        statistics[Stat::C2].at(band, 2 * pair + 1) = c2.imag();
    }
}

void LongTermModulation::measureAcross(std::size_t band, Statistics &statistics)
{
    for (std::size_t offset = 1; offset <= 2 && band + offset < m_bands.size(); ++offset) {
        const Band &other = m_bands[band + offset];
        const FloatBuffer powers = crossPowers(m_bands[band].bins, other.bins);
        for (std::size_t octave = 1; octave <= kPairCount; ++octave) {
            statistics[Stat::C1].at(band, (offset - 1) * kPairCount + octave - 1) =
                m_octaves[octave].sum(powers) /
                std::sqrt(m_bands[band].octavePowers[octave] * other.octavePowers[octave]);
        }
    }
}

void LongTermModulation::addC1Gradient(std::size_t band, const Statistics &statistics, const Statistics &slopes,
                                       OctaveValues &octaveSlopes, ComplexBuffer &gradient) const
{
    const OctaveValues &powers = m_bands[band].octavePowers;
    for (std::size_t other = band - std::min<std::size_t>(band, 2); other < std::min(band + 3, m_bands.size());
         ++other) {
        if (other == band) {
            continue;
        }
        const std::size_t row = std::min(band, other);
        FloatBuffer weights(gradient.size());
        for (std::size_t octave = 1; octave <= kPairCount; ++octave) {
            const std::size_t column = (std::max(band, other) - row - 1) * kPairCount + octave - 1;
            const float slope = slopes[Stat::C1].at(row, column);
            m_octaves[octave].addTo(slope / std::sqrt(powers[octave] * m_bands[other].octavePowers[octave]), weights);
            octaveSlopes[octave] -= slope * statistics[Stat::C1].at(row, column) / (2 * powers[octave]);
        }
        addWeighted(weights, m_bands[other].bins, gradient);
    }
}

void LongTermModulation::addGradient(std::size_t band, const Statistics &statistics, const Statistics &slopes,
                                     FloatBuffer &gradient)
{
    Band &own = m_bands[band];
    ComplexBuffer byBins(own.bins.size());
    OctaveValues octaveSlopes{};
    addC1Gradient(band, statistics, slopes, octaveSlopes, byBins);
    for (std::size_t pair = 0; pair < kPairCount; ++pair) {
        const Complex slope(slopes[Stat::C2].at(band, 2 * pair), slopes[Stat::C2].at(band, 2 * pair + 1));
        const float along = slope.real() * statistics[Stat::C2].at(band, 2 * pair) +
                            slope.imag() * statistics[Stat::C2].at(band, 2 * pair + 1);
        addPairGradient(own, pair, slope / std::sqrt(own.octavePowers[pair] * own.octavePowers[pair + 1]), byBins);
        octaveSlopes[pair] -= along / (2 * own.octavePowers[pair]);
        octaveSlopes[pair + 1] -= along / (2 * own.octavePowers[pair + 1]);
    }
    FloatBuffer weights(byBins.size());
    for (std::size_t index = 0; index < kFilterCount; ++index) {
        m_filters[index].addTo(2 * slopes[Stat::Modulation].at(band, index), weights);
    }
    for (std::size_t octave = 0; octave <= kPairCount; ++octave) {
        m_octaves[octave].addTo(2 * octaveSlopes[octave], weights);
    }
    addWeighted(weights, own.bins, byBins);
    FloatBuffer bySteps(m_steps);
    inverseRealFft(byBins.data(), bySteps.data(), m_steps);
    addScaled(bySteps.data(), m_scale / 2, m_steps, gradient.data());
}

} // namespace sough
