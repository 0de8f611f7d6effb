#include "core/spatial/HrirAnalysis.h"

#include "core/base/Error.h"
#include "core/dsp/Averages.h"
#include "core/dsp/Fft.h"

#include <bit>
#include <numeric>

namespace sough {
namespace {

using Bins = std::vector<std::complex<float>>;

void requireUsable(const HrirSet &set)
{
    if (!std::isfinite(set.rateHz) || set.rateHz < 8000 || set.rateHz > 768000) {
        throw Error("its sample rate is not between 8 and 768 kHz");
    }
    std::array<double, 2> energies{};
    for (const HrirSet::Measurement &measurement : set.measurements) {
        for (std::size_t ear = 0; ear < 2; ++ear) {
            energies[ear] += energyOf(measurement.taps[ear]);
            if (!std::isfinite(energies[ear] + measurement.delaySeconds[ear])) {
                throw Error("it holds values that are not numbers");
            }
        }
    }
    if (std::ranges::min(energies) <= 0) {
        throw Error("its impulse responses are silent");
    }
    for (int azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 5) {
        const Direction wanted = Direction::fromAngles(azimuthDeg, 0);
        if (std::ranges::none_of(set.measurements, [&](const HrirSet::Measurement &measurement) {
                return measurement.direction.dot(wanted) > 0.7F;
            })) {
            throw Error("it has no measurement within 45 degrees of azimuth " + std::to_string(azimuthDeg) +
                        " on the horizon");
        }
    }
}

/// Finds the delay that best explains the interaural phase from 400 to 1400 Hz, where hearing relies on it.
/// Below that, measured phases are not to be trusted.
class DelayFinder {
public:
    explicit DelayFinder(double binHz)
        : m_firstBin(static_cast<std::size_t>(400 / binHz)), m_binCount(static_cast<std::size_t>(1000 / binHz))
    {
        for (int step = -kSteps; step <= kSteps; ++step) {
            for (std::size_t bin = m_firstBin; bin < m_firstBin + m_binCount; ++bin) {
                m_trials.emplace_back(
                    std::polar(1.0, 2 * kPi * static_cast<double>(bin) * binHz * step * kStepSeconds));
            }
        }
    }

    double leadSeconds(const Bins &left, const Bins &right) const
    {
        Bins phases;
        for (std::size_t bin = m_firstBin; bin < m_firstBin + m_binCount; ++bin) {
            phases.push_back(std::polar(1.0F, std::arg(left[bin]) - std::arg(right[bin])));
        }
        std::vector<float> fits(m_trials.size() / m_binCount);
        for (std::size_t trial = 0; trial < fits.size(); ++trial) {
            for (std::size_t bin = 0; bin < m_binCount; ++bin) {
                const std::complex<float> expected = m_trials[trial * m_binCount + bin];
                fits[trial] += phases[bin].real() * expected.real() + phases[bin].imag() * expected.imag();
            }
        }
        const std::size_t best =
            static_cast<std::size_t>(std::max_element(fits.begin() + 1, fits.end() - 1) - fits.begin());
        const double bend = 2.0 * fits[best] - fits[best - 1] - fits[best + 1];
        const double between = bend > 0 ? std::clamp((fits[best + 1] - fits[best - 1]) / (2 * bend), -1.0, 1.0) : 0;
        return (static_cast<double>(best) - kSteps + between) * kStepSeconds;
    }

private:
    static constexpr int kSteps = 30;
    static constexpr double kStepSeconds = 40e-6;

    std::size_t m_firstBin;
    std::size_t m_binCount;
    Bins m_trials;
};

} // namespace

std::vector<EarCues> analyseHrirs(const HrirSet &set, double binHz, std::size_t binCount)
{
    requireUsable(set);
    Fft fft(std::bit_ceil(std::max(set.measurements[0].taps[0].size(), static_cast<std::size_t>(set.rateHz / 24))));
    const double fftBinHz = set.rateHz / static_cast<double>(fft.size());
    const double topHz = 0.45 * set.rateHz;
    const DelayFinder finder(fftBinHz);

    std::vector<EarCues> cues;
    for (const HrirSet::Measurement &measurement : set.measurements) {
        EarCues &cue = cues.emplace_back();
        std::array<Bins, 2> spectra;
        for (std::size_t ear = 0; ear < 2; ++ear) {
            std::ranges::fill(fft.samples(), 0.0F);
            std::ranges::copy(measurement.taps[ear], fft.samples().begin());
            fft.forward();
            spectra[ear].assign(fft.bins().begin(), fft.bins().end());
            cue.magnitudes[ear].resize(binCount);
            for (std::size_t bin = 0; bin < binCount; ++bin) {
                const double place = std::min(static_cast<double>(bin) * binHz, topHz) / fftBinHz;
                const std::size_t below = static_cast<std::size_t>(place);
                const auto power = [&](std::size_t index) {
                    const std::complex<double> value = spectra[ear][index];
                    return value.real() * value.real() + value.imag() * value.imag();
                };
                cue.magnitudes[ear][bin] = static_cast<float>(
                    std::sqrt(std::lerp(power(below), power(below + 1), place - static_cast<double>(below))));
            }
        }
        cue.direction = measurement.direction;
        cue.leadSeconds = static_cast<float>(finder.leadSeconds(spectra[0], spectra[1]) + measurement.delaySeconds[1] -
                                             measurement.delaySeconds[0]);
        if (std::abs(cue.leadSeconds) > 3e-3F) {
            throw Error("its ears are more than 3 ms apart in time, which no head is");
        }
    }
    return cues;
}

} // namespace sough
