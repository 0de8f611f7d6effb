#include "core/models/rolling/ContactEnvelope.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Convolution.h"
#include "core/dsp/LinearPrediction.h"
#include "core/dsp/Windows.h"

#include <numeric>
#include <utility>

namespace sough {
namespace {

constexpr std::size_t kSpectrumBins = 2049;
constexpr std::ptrdiff_t kHighPassDelay = 64;
constexpr std::size_t kWhiteningOrder = 128;
/// Whitening stops this far under the pass band's mean power, so that it does not lift the recording's hiss.
constexpr double kWhiteningFloor = 0.1;

constexpr std::ptrdiff_t kEnvelopeStepFrames = 8;
constexpr std::ptrdiff_t kAfterSteps = 6;
constexpr std::ptrdiff_t kBeforeSteps = 24;
constexpr std::ptrdiff_t kLeastGapSteps = 30;
/// The cut at the recording's end splashes as a contact would.
constexpr std::ptrdiff_t kEndSteps = 18;

/// dbFromPower() has a floor, and levels here may lie anywhere.
double decibels(double power) noexcept
{
    return 10 * std::log10(power);
}

/// An impulse less a sinc under Blackman's window.
std::vector<float> highPassTaps(double cutoffHz)
{
    std::vector<double> low;
    for (std::ptrdiff_t tap = -kHighPassDelay; tap <= kHighPassDelay; ++tap) {
        const double angle = 2 * kPi * cutoffHz / kReferenceRateHz * static_cast<double>(tap);

        low.push_back((tap == 0 ? 1 : std::sin(angle) / angle) *
                      blackmanAt(static_cast<double>(tap) / (kHighPassDelay + 1)));
    }
    std::vector<float> taps(low.size());
    std::ranges::transform(low, taps.begin(), [total = std::reduce(low.begin(), low.end())](double tap) {
        return static_cast<float>(-tap / total);
    });
    taps[kHighPassDelay] += 1;
    return taps;
}

std::vector<double> through(std::span<const float> taps, std::span<const double> spectrum)
{
    std::vector<double> powers(spectrum.size());
    Spectra().addPowers(taps, powers);
    std::ranges::transform(powers, spectrum, powers.begin(), std::multiplies());
    return powers;
}

/// A prediction-error filter is causal and has minimum phase, so it leaves onsets where they are.
std::vector<float> whitened(std::span<const float> highPass, std::span<const double> spectrum, double cutoffHz)
{
    const std::size_t firstBin = static_cast<std::size_t>(1.6 * cutoffHz / kReferenceRateHz * kSpectrumBins);
    const std::vector<double> passed = through(highPass, spectrum);
    const double floor = kWhiteningFloor * meanOf(std::span(passed).subspan(firstBin)) + 1e-9 * meanOf(spectrum);
    std::vector<double> raised(spectrum.size());
    std::ranges::transform(spectrum, raised.begin(), [floor](double power) { return power + floor; });
    const std::vector<double> inverse = predictionErrorTaps(fitAllPole(raised, kWhiteningOrder));
    std::vector<double> taps(highPass.size() + inverse.size() - 1);
    for (std::size_t tap = 0; tap < highPass.size(); ++tap) {
        for (std::size_t lag = 0; lag < inverse.size(); ++lag) {
            taps[tap + lag] += highPass[tap] * inverse[lag];
        }
    }
    return {taps.begin(), taps.end()};
}

/// The degrees of freedom of a mean square over each of the two windows, for noise of this spectrum.
std::array<double, 2> freedomsOf(std::span<const double> spectrum)
{
    Fft fft(2 * (spectrum.size() - 1));
    std::ranges::transform(spectrum, fft.bins().begin(), [mean = meanOf(spectrum) + 1e-300](double power) {
        return static_cast<float>(power / mean);
    });
    fft.inverse();
    const auto over = [&fft](std::ptrdiff_t frames) {
        double dependence = 1;
        for (std::ptrdiff_t lag = 1; lag < frames && fft.samples()[0] > 0; ++lag) {
            dependence += 2 * std::pow(fft.samples()[lag] / fft.samples()[0], 2) * static_cast<double>(frames - lag) /
                          static_cast<double>(frames);
        }
        return static_cast<double>(frames) / dependence;
    };
    return {over(kAfterSteps * kEnvelopeStepFrames), over(kBeforeSteps * kEnvelopeStepFrames)};
}

} // namespace

std::vector<double> ContactEnvelope::spectrumOf(const Channels &channels)
{
    Spectra spectra;
    std::vector<double> powers(kSpectrumBins);
    for (std::vector<float> samples : channels) {
        // The ends are faded, or their splash would pass for the treble of a dull recording.
        const std::size_t fadeFrames = std::min<std::size_t>(samples.size() / 8, 1024);
        for (std::size_t frame = 0; frame < fadeFrames; ++frame) {
            const float gain =
                static_cast<float>(raisedCosine(static_cast<double>(frame) / static_cast<double>(fadeFrames)));
            samples[frame] *= gain;
            samples[samples.size() - 1 - frame] *= gain;
        }
        spectra.addLongPowers(samples, powers);
    }
    return powers;
}

ContactEnvelope::ContactEnvelope(const Channels &channels, std::span<const double> spectrum, double cutoffHz,
                                 bool whiten)
    : m_cutoffHz(cutoffHz), m_powers(channels[0].size() / kEnvelopeStepFrames)
{
    std::vector<float> taps = highPassTaps(cutoffHz);
    if (whiten) {
        taps = whitened(taps, spectrum, cutoffHz);
    }
    Convolver filter(taps);
    for (const std::vector<float> &channel : channels) {
        const std::vector<float> passed = filter.apply(channel);
        const float *first = &passed[kHighPassDelay];
        for (float &power : m_powers) {
            power += std::inner_product(first, first + kEnvelopeStepFrames, first, 0.0F) / kEnvelopeStepFrames;
            first += kEnvelopeStepFrames;
        }
    }
    // 50 dB under the envelope's mean, and above the rounding errors of the filter.
    const std::vector<double> passed = through(taps, spectrum);
    const double gain = energyOf(taps);
    m_floor =
        (1e-5 * meanOf(passed) + 1e-11 * gain * meanOf(spectrum)) / static_cast<double>(channels[0].size() + 1) + 1e-36;
    m_freedoms = freedomsOf(passed);
    findRises();
}

double ContactEnvelope::seconds() const noexcept
{
    return static_cast<double>(m_powers.size() * kEnvelopeStepFrames) / kReferenceRateHz;
}

double ContactEnvelope::meanOver(std::ptrdiff_t firstStep, std::ptrdiff_t count) const noexcept
{
    const auto at = [this](std::ptrdiff_t step) {
        return m_powers.begin() + std::clamp<std::ptrdiff_t>(step, 0, std::ssize(m_powers));
    };
    return std::reduce(at(firstStep), at(firstStep + count)) / static_cast<double>(count) + m_floor;
}

/// The first step that has climbed a fifth of the way to the peak.
std::size_t ContactEnvelope::onsetNear(std::ptrdiff_t step, double before) const noexcept
{
    const std::span<const float> near = std::span(m_powers).subspan(step, 2 * kAfterSteps);
    const double level = std::lerp(before, double{std::ranges::max(near)}, 0.2);
    return (step + (std::ranges::find_if(near, [level](float power) { return power >= level; }) - near.begin())) *
           kEnvelopeStepFrames;
}

void ContactEnvelope::findRises()
{
    const auto before = [this](std::ptrdiff_t step) {
        const std::ptrdiff_t count = std::min(kBeforeSteps, step - 1);
        return meanOver(step - 1 - count, count);
    };
    std::vector<double> ratios(std::max<std::ptrdiff_t>(std::ssize(m_powers) - kEndSteps, 0));
    // At the very start there is nothing to rise from.
    for (std::ptrdiff_t step = kAfterSteps; step < std::ssize(ratios); ++step) {
        ratios[step] = meanOver(step, kAfterSteps) / before(step);
    }
    for (std::ptrdiff_t step = 0; step < std::ssize(ratios); ++step) {
        const double ratio = ratios[step];
        bool highest = ratio > 1.1;
        for (std::ptrdiff_t away = 1; highest && away < kLeastGapSteps; ++away) {
            highest = (away > step || ratios[step - away] < ratio) &&
                      (step + away >= std::ssize(ratios) || ratios[step + away] <= ratio);
        }
        if (highest) {
            m_rises.push_back({.frame = onsetNear(step, before(step)),
                               .fromDb = decibels(before(step)),
                               .heightDb = decibels(ratio),
                               .opensRecording = step <= kBeforeSteps});
        }
    }
}

/// The ratio of two mean squares has Fisher's distribution, and Paulson's formula makes that normal.
double ContactEnvelope::chanceOf(double heightDb) const noexcept
{
    const double root = powerFromDb(heightDb / 3);
    const double after = 2 / (9 * m_freedoms[0]);
    const double before = 2 / (9 * m_freedoms[1]);
    const double deviations = ((1 - before) * root - (1 - after)) / std::sqrt(after + before * root * root);
    return std::erfc(deviations / std::numbers::sqrt2) / 2;
}

double ContactEnvelope::medianDb() const
{
    std::vector<double> levels(m_powers.size() / kAfterSteps + 1);
    for (std::ptrdiff_t index = 0; index < std::ssize(levels); ++index) {
        levels[index] = meanOver(index * kAfterSteps, kAfterSteps);
    }
    return decibels(medianOf(levels));
}

std::vector<std::size_t> ContactEnvelope::crossings(double levelDb) const
{
    const double level = powerFromDb(levelDb);
    std::vector<std::size_t> frames;
    bool above = false;
    for (std::ptrdiff_t step = 0; step < std::ssize(m_powers) - kEndSteps; ++step) {
        // The window ends at the step, since a contact lifts it as soon as it enters.
        const bool wasAbove = std::exchange(above, meanOver(step + 1 - kAfterSteps, kAfterSteps) > level);
        const std::size_t frame = step * kEnvelopeStepFrames;
        if (above && !wasAbove && (frames.empty() || frame >= frames.back() + kLeastGapSteps * kEnvelopeStepFrames)) {
            frames.push_back(frame);
        }
    }
    return frames;
}

} // namespace sough
