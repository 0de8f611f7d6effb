#include "core/models/texture/auditory/WindowedModulation.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Windows.h"
#include "core/models/texture/Survey.h"

#include <numeric>

namespace sough {
namespace {

/// An FIR band-pass an octave wide, four periods long, under a Kaiser window. Its delay is taken out.
FloatBuffer octaveGains(double rateHz, std::size_t steps)
{
    constexpr double kBeta = 4;
    const double low = rateHz / std::numbers::sqrt2 / kStepRateHz;
    const double high = std::min(2 * low, 0.5);
    const std::size_t reach = static_cast<std::size_t>(std::lround(2 * kStepRateHz / rateHz));
    FloatBuffer taps(steps);
    taps[0] = static_cast<float>(2 * (high - low));
    for (std::size_t tap = 1; tap <= reach; ++tap) {
        const double angle = kPi * static_cast<double>(tap);
        const double place = static_cast<double>(tap) / static_cast<double>(reach);
        const double window = kaiserAt(place, kBeta);
        const float value =
            static_cast<float>(window * (std::sin(2 * angle * high) - std::sin(2 * angle * low)) / angle);
        taps[tap % steps] += value;
        taps[(steps - tap % steps) % steps] += value;
    }
    ComplexBuffer bins(steps / 2 + 1);
    realFft(taps.data(), bins.data(), steps);
    FloatBuffer gains(bins.size());
    for (std::size_t bin = 1; bin < bins.size(); ++bin) {
        gains[bin] = bins[bin].real() / static_cast<float>(steps);
    }
    return gains;
}

} // namespace

WindowedModulation::WindowedModulation(const std::vector<double> &centresHz, std::size_t steps, std::size_t usedSteps)
    : m_steps(steps), m_usedSteps(usedSteps), m_outputs(centresHz.size())
{
    for (std::size_t octave = 0; octave < kWindowSteps.size(); ++octave) {
        m_gains.push_back(octaveGains(rateHz(octave), steps));
        for (std::size_t band = 0; band < centresHz.size(); ++band) {
            if (reaches(centresHz[band], octave)) {
                m_outputs[band].emplace_back(steps);
            }
        }
    }
}

std::size_t WindowedModulation::firstColumn(std::size_t octave, std::size_t usedSteps) noexcept
{
    std::size_t column = 0;
    for (const std::size_t window : std::span(kWindowSteps).first(octave)) {
        column += (usedSteps + window - 1) / window;
    }
    return column;
}

template <class Use> void WindowedModulation::forEachWindow(std::size_t octave, const Use &use) const
{
    std::size_t column = firstColumn(octave, m_usedSteps);
    for (std::size_t first = 0; first < m_usedSteps; first += kWindowSteps[octave]) {
        use(column++, first, std::min(first + kWindowSteps[octave], m_usedSteps));
    }
}

void WindowedModulation::shape(Statistics &statistics) const
{
    statistics[Stat::Modulation] = Table(m_outputs.size(), firstColumn(kWindowSteps.size(), m_usedSteps));
}

void WindowedModulation::measure(std::size_t band, const FloatBuffer &envelope, Statistics &statistics)
{
    ComplexBuffer bins(m_steps / 2 + 1);
    ComplexBuffer filtered(bins.size());
    realFft(envelope.data(), bins.data(), m_steps);
    const std::span<float> powers = statistics[Stat::Modulation].row(band);
    for (std::size_t octave = 0; octave < m_outputs[band].size(); ++octave) {
        FloatBuffer &output = m_outputs[band][octave];
        std::ranges::transform(bins, m_gains[octave], filtered.begin(), std::multiplies());
        inverseRealFft(filtered.data(), output.data(), m_steps);
        forEachWindow(octave, [&](std::size_t column, std::size_t first, std::size_t end) {
            const float *const from = &output[first];
            const float energy = end - first > 2 * kVectorFloats
                                     ? dot(from, from, end - first)
                                     : std::inner_product(from, from + (end - first), from, 0.0F);
            powers[column] = energy / static_cast<float>(end - first);
        });
    }
}

void WindowedModulation::addGradient(std::size_t band, const Statistics & /*statistics*/, const Statistics &slopes,
                                     FloatBuffer &gradient)
{
    ComplexBuffer sum(m_steps / 2 + 1);
    ComplexBuffer bins(sum.size());
    FloatBuffer bySteps(m_steps);
    const std::span<const float> byPowers = slopes[Stat::Modulation].row(band);
    for (std::size_t octave = 0; octave < m_outputs[band].size(); ++octave) {
        const FloatBuffer &output = m_outputs[band][octave];
        forEachWindow(octave, [&](std::size_t column, std::size_t first, std::size_t end) {
            const float gain = 2 * byPowers[column] / static_cast<float>(end - first);
            for (std::size_t step = first; step < end; ++step) {
                bySteps[step] = gain * output[step];
            }
        });
        realFft(bySteps.data(), bins.data(), m_steps);
        for (std::size_t bin = 0; bin < bins.size(); ++bin) {
            sum[bin] += m_gains[octave][bin] * bins[bin];
        }
    }
    inverseRealFft(sum.data(), bySteps.data(), m_steps);
    addScaled(bySteps.data(), 1, m_steps, gradient.data());
}

std::vector<double> WindowedModulation::ratesHz() const
{
    std::vector<double> rates(kWindowSteps.size());
    for (std::size_t octave = 0; octave < rates.size(); ++octave) {
        rates[octave] = rateHz(octave);
    }
    return rates;
}

double WindowedModulation::meanPower(const Statistics &statistics, std::size_t band, std::size_t rate) const
{
    double energy = 0;
    forEachWindow(rate, [&](std::size_t column, std::size_t first, std::size_t end) {
        energy += statistics[Stat::Modulation].at(band, column) * static_cast<double>(end - first);
    });
    return energy / static_cast<double>(m_usedSteps);
}

} // namespace sough
