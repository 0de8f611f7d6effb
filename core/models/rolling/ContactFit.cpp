#include "core/models/rolling/ContactFit.h"

#include "core/dsp/Averages.h"
#include "core/dsp/LinearPrediction.h"

#include <bit>
#include <numeric>

namespace sough {
namespace {

/// A segment is cut into phases of about this length, 32 ms.
constexpr double kPhaseFrames = 1536;
/// Segments are taken this much early, 0.5 ms, since the filter bank smears an onset both ways.
constexpr std::size_t kEarlyFrames = 24;
/// The window of a spectrum rises over this long before that, and falls over this share of the phase.
constexpr std::size_t kRiseFrames = 96;
constexpr double kFallShare = 0.4;
/// What a filter's inverse leaves within this long, 1.5 ms, can be the strike.
constexpr std::size_t kStrikeFrames = 72;
/// More would only copy the chance valleys of a short spectrum.
constexpr std::array<std::size_t, kQmfBandCount> kMostNotches{8, 6, 6, 4};
/// Room before the recording for a predictor's memory and the window's rise.
constexpr std::size_t kMarginFrames = 1024;

std::vector<float> withSilence(std::span<const float> samples, std::size_t marginFrames)
{
    std::vector<float> padded(samples.size() + 2 * marginFrames);
    std::ranges::copy(samples, &padded[marginFrames]);
    return padded;
}

/// Fine enough for the parabola through a valley.
std::vector<double> emptySpectrum(std::size_t sampleCount)
{
    return std::vector<double>(std::bit_ceil(std::max<std::size_t>(3 * sampleCount, 256)) / 2 + 1);
}

} // namespace

ContactModel fitAsPublished(const Channels &channels, Segment segment, const LpcOrders &orders, Spectra &spectra)
{
    ContactPhase phase{.frames = segment.end - segment.first};
    std::array<std::vector<double>, kQmfBandCount> powers;
    for (const std::vector<float> &channel : channels) {
        const std::span<const float> cut =
            std::span(channel).first(std::min(segment.end, channel.size())).subspan(segment.first);
        const QmfBands bands = splitSubbands(withSilence(cut, kQmfReachFrames));
        for (std::size_t band = 0; band < kQmfBandCount; ++band) {
            powers[band].resize(emptySpectrum(bands[band].size()).size());
            spectra.addPowers(bands[band], powers[band]);
            phase.bands[band].energy +=
                energyOf(bands[band]) * static_cast<double>(kDecimations[band]) / static_cast<double>(channels.size());
        }
    }
    for (std::size_t band = 0; band < kQmfBandCount; ++band) {
        const std::size_t order = std::min(orders[band], phase.frames / kDecimations[band] - 1);
        phase.bands[band].filter = BandFilter::fit(powers[band], order, BandFilter::kMostNotches);
    }
    return {.phases = {std::move(phase)}};
}

ContactFitter::ContactFitter(const Channels &channels, const LpcOrders &orders, ContactSynthesiser &synthesiser)
    : m_orders(orders), m_synthesiser(synthesiser)
{
    for (const std::vector<float> &channel : channels) {
        m_subbands.push_back(splitSubbands(withSilence(channel, kMarginFrames)));
    }
    // Minimum-phase filters give no contact's bass to the one before it.
    const GainCurve curve(kBassKnots, bassPosition, 2049);
    for (std::size_t knot = 0; knot < kBassKnots; ++knot) {
        std::array<float, kBassKnots> alone{};
        alone[knot] = 1;
        std::vector<float> logGains = curve.spread(alone);
        std::ranges::for_each(logGains, [](float &gain) { gain = std::log(gain + 1e-5F) / 2; });
        std::vector<float> taps(1024);
        taps[0] = 1;
        m_spectra.filterMinimumPhase(taps, logGains);
        Convolver filter(taps);
        m_bassPowers[knot].resize(m_subbands[0][0].size());
        for (const QmfBands &bands : m_subbands) {
            std::ranges::transform(m_bassPowers[knot], filter.apply(bands[0]), m_bassPowers[knot].begin(),
                                   [](float sum, float sample) { return sum + sample * sample; });
        }
    }
}

std::span<const float> ContactFitter::samplesOf(std::size_t channel, std::size_t band, Segment segment,
                                                std::size_t earlierFrames) const
{
    return std::span(m_subbands[channel][band])
        .subspan((kMarginFrames + segment.first - kEarlyFrames - earlierFrames) / kDecimations[band],
                 (segment.end - segment.first + earlierFrames) / kDecimations[band]);
}

BandFilter ContactFitter::fitFilter(std::size_t band, Segment segment)
{
    const std::size_t count = (segment.end - segment.first) / kDecimations[band];
    const std::size_t rising = kRiseFrames / kDecimations[band];
    std::vector<float> window(rising + count, 1);
    const std::size_t falling = static_cast<std::size_t>(kFallShare * static_cast<double>(count));
    for (std::size_t index = 0; index < rising; ++index) {
        window[index] =
            static_cast<float>(raisedCosine(static_cast<double>(index + 1) / static_cast<double>(rising + 1)));
    }
    for (std::size_t index = 1; index <= falling; ++index) {
        window[window.size() - index] =
            static_cast<float>(raisedCosine(static_cast<double>(index) / static_cast<double>(falling + 1)));
    }
    std::vector<double> powers = emptySpectrum(window.size());
    std::vector<float> cut(window.size());
    for (std::size_t channel = 0; channel < m_subbands.size(); ++channel) {
        std::ranges::transform(samplesOf(channel, band, segment, kRiseFrames), window, cut.begin(), std::multiplies());
        m_spectra.addPowers(cut, powers);
    }
    return BandFilter::fit(powers, std::min(m_orders[band], count - 1), kMostNotches[band]);
}

/// The source is what the filter's inverse leaves. Its energy is shared between the strike and two halves of the rest.
void ContactFitter::fitSource(std::size_t band, Segment segment, bool struck, BandModel &model) const
{
    const std::vector<double> taps = predictionErrorTaps(model.filter.reflections);
    const std::size_t count = (segment.end - segment.first) / kDecimations[band];
    const std::size_t strike = struck ? std::min(kStrikeFrames / kDecimations[band], count) : 0;
    const std::size_t half = (count - strike) / 2;
    std::array<double, 3> energies{};
    for (std::size_t channel = 0; channel < m_subbands.size(); ++channel) {
        const std::span<const float> samples =
            samplesOf(channel, band, segment, (taps.size() - 1) * kDecimations[band]);
        for (std::size_t index = 0; index < strike + 2 * half; ++index) {
            const double error = std::inner_product(taps.rbegin(), taps.rend(), &samples[index], 0.0);
            energies[index < strike ? 0 : (index < strike + half ? 1 : 2)] += error * error;
        }
        model.energy += energyOf(samples.last(count)) * static_cast<double>(kDecimations[band]) /
                        static_cast<double>(m_subbands.size());
    }
    if (energies[1] == 0 || energies[2] == 0) {
        return;
    }
    const double fall = std::log(energies[1] / energies[2]) * static_cast<double>(count) / static_cast<double>(half);
    model.fallNepers =
        std::clamp(static_cast<float>(fall), -BandModel::kMostFallNepers / 4, BandModel::kMostFallNepers);
    const double noiseInStrike = energies[1] * static_cast<double>(strike) / static_cast<double>(half);
    model.strikeShare =
        static_cast<float>(std::max(energies[0] - noiseInStrike, 0.0) / (energies[0] + energies[1] + energies[2]));
}

ContactModel ContactFitter::fit(Segment segment)
{
    const std::size_t steps = (segment.end - segment.first) / kDecimations[0];
    const std::size_t phaseCount =
        std::max(std::lround(static_cast<double>(steps * kDecimations[0]) / kPhaseFrames), 1L);
    ContactModel model{.phases = std::vector<ContactPhase>(phaseCount),
                       .key = static_cast<std::uint32_t>(segment.first)};
    for (std::size_t index = 0; index < phaseCount; ++index) {
        const Segment part{.first = segment.first + steps * index / phaseCount * kDecimations[0],
                           .end = segment.first + steps * (index + 1) / phaseCount * kDecimations[0]};
        ContactPhase &phase = model.phases[index];
        phase.frames = part.end - part.first;
        for (std::size_t band = 0; band < kQmfBandCount; ++band) {
            phase.bands[band].filter = fitFilter(band, part);
            fitSource(band, part, index == 0, phase.bands[band]);
        }
        std::array<double, kBassKnots> wanted{};
        std::ranges::transform(m_bassPowers, wanted.begin(), [part](const std::vector<float> &powers) {
            return std::reduce(&powers[(kMarginFrames + part.first) / kDecimations[0]],
                               &powers[(kMarginFrames + part.end) / kDecimations[0]], 0.0);
        });
        m_synthesiser.fitBass(model, index, wanted);
    }
    return model;
}

} // namespace sough
