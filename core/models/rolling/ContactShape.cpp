#include "core/models/rolling/ContactShape.h"
#include "core/dsp/Averages.h"

#include <bit>

#include <numeric>
#include <ranges>

namespace sough {
namespace {

/// 85 ms, which tells resonances 12 Hz apart.
constexpr std::size_t kSurfaceTaps = 4096;
/// Filters are given this long to ring after their source, and as long again as the phase up to that same length.
constexpr std::size_t kRingFrames = 1024;
/// The noise of a contact's last phase dies away with a time constant of this share of the phase.
constexpr double kReleaseShare = 0.2;
/// A waveform fades out from where this share of its energy is left: 35 dB down.
constexpr double kTailShare = 3e-4;

/// With no step in its slope or curvature at either end, as a step in the bass would splash over the faint treble.
template <class Range> void fadeOut(Range &&samples) noexcept
{
    const float step = 1 / static_cast<float>(std::ranges::size(samples));
    float left = 1;
    for (float &sample : samples) {
        left -= step;
        sample *= left * left * left * (10 + left * (6 * left - 15));
    }
}

/// Cuts the waveform to what can be heard of it, and gives it its margins.
void trim(std::vector<float> &waveform)
{
    constexpr std::size_t kLeadFrames = ContactShape::kOnsetFrame - Varispeed::kMarginFrames;
    waveform.erase(waveform.begin(), waveform.begin() + (kQmfReachFrames - kLeadFrames));
    fadeOut(std::span(waveform).first(kLeadFrames * 3 / 4) | std::views::reverse);
    std::size_t fadeFrom = waveform.size() - kRingFrames / 2;
    for (double rest = kTailShare * energyOf(waveform); fadeFrom > kLeadFrames && rest >= 0;) {
        --fadeFrom;
        rest -= double{waveform[fadeFrom]} * waveform[fadeFrom];
    }
    waveform.resize(fadeFrom + kRingFrames / 2);
    fadeOut(std::span(waveform).subspan(fadeFrom));
    waveform.insert(waveform.begin(), Varispeed::kMarginFrames, 0);
    waveform.resize(waveform.size() + Varispeed::kMarginFrames);
    waveform.shrink_to_fit();
}

} // namespace

std::vector<float> ContactSynthesiser::ring(const ContactModel &model, std::size_t phase, std::size_t band)
{
    const std::size_t frames = model.phases[phase].frames;
    const BandModel &own = model.phases[phase].bands[band];
    const std::size_t count = frames / kDecimations[band];
    std::vector<float> signal((frames + std::min(frames, kRingFrames) + kRingFrames) / kDecimations[band]);
    if (own.strikeShare < 1) {
        const RandomKey key = childKey(childKey(model.key, phase), band);
        const double fall = std::exp(-own.fallNepers / (2 * static_cast<double>(count)));
        const double release = phase + 1 < model.phases.size()
                                   ? 0
                                   : std::min(std::exp(-1 / (2 * kReleaseShare * static_cast<double>(count))), fall);
        double level = 1;
        for (std::size_t index = 0; index < signal.size() && level > 1e-4; ++index) {
            signal[index] = static_cast<float>(level * (uniform(key, 2 * index) - uniform(key, 2 * index + 1)));
            level *= index + 1 < count ? fall : release;
        }
        const float gain = static_cast<float>(std::sqrt((1 - own.strikeShare) / energyOf(signal)));
        std::ranges::for_each(signal, [gain](float &sample) { sample *= gain; });
    }
    signal[0] += std::sqrt(own.strikeShare);
    own.filter.apply(signal);
    // Poles that crowd together can give any gain, and what follows needs room in a float.
    const float scale = static_cast<float>(1 / std::sqrt(energyOf(signal)));
    std::ranges::for_each(signal, [scale](float &sample) { sample = scale > 0 ? sample * scale : 0; });
    return signal;
}

const GainCurve &ContactSynthesiser::bassCurve(std::size_t sampleCount)
{
    const std::size_t binCount = std::bit_ceil(sampleCount + kRingFrames / kDecimations[0]) / 2 + 1;
    return m_bassCurves.try_emplace(binCount, kBassKnots, bassPosition, binCount).first->second;
}

void ContactSynthesiser::fitBass(ContactModel &model, std::size_t phase, std::span<const double> wanted)
{
    const std::vector<float> signal = ring(model, phase, 0);
    const GainCurve &curve = bassCurve(signal.size());
    std::vector<double> powers(curve.binCount());
    m_spectra.addPowers(signal, powers);
    const double scale = std::reduce(wanted.begin(), wanted.end()) / std::reduce(powers.begin(), powers.end(), 1e-30);
    std::ranges::for_each(powers, [scale](double &power) { power *= scale; });
    std::ranges::copy(curve.fitDb(powers, wanted, ContactPhase::kMostBassDb), model.phases[phase].bassDb.begin());
}

std::vector<float> ContactSynthesiser::bare(const ContactModel &model)
{
    QmfBands bands;
    for (std::size_t band = 0; band < kQmfBandCount; ++band) {
        bands[band].resize((model.frames() + 2 * kRingFrames + 2 * kQmfReachFrames) / kDecimations[band]);
    }
    std::size_t firstFrame = kQmfReachFrames;
    for (std::size_t index = 0; index < model.phases.size(); ++index) {
        const ContactPhase &phase = model.phases[index];
        for (std::size_t band = 0; band < kQmfBandCount; ++band) {
            std::vector<float> signal = ring(model, index, band);
            if (band == 0 && phase.bassDb != ContactPhase().bassDb) {
                m_spectra.filterMinimumPhase(signal, bassCurve(signal.size()).logGains(phase.bassDb));
            }
            fadeOut(std::span(signal).last(kRingFrames / 2 / kDecimations[band]));
            const double made = energyOf(signal) * static_cast<double>(kDecimations[band]);
            const float gain = made > 0 ? static_cast<float>(std::sqrt(phase.bands[band].energy / made)) : 0;
            const std::span<float> sums = std::span(bands[band]).subspan(firstFrame / kDecimations[band]);
            std::ranges::transform(signal, sums, sums.begin(),
                                   [gain](float sample, float sum) { return sum + gain * sample; });
        }
        firstFrame += phase.frames;
    }
    return mergeSubbands(bands);
}

void ContactSynthesiser::addPowers(std::span<const float> waveform, std::span<double> powers)
{
    if (waveform.size() <= 2 * (powers.size() - 1)) {
        m_spectra.addPowers(waveform, powers);
    } else {
        m_spectra.addLongPowers(waveform, powers);
    }
}

Convolver &ContactSynthesiser::filterOf(const std::shared_ptr<const Surface> &surface)
{
    // A sound has one or two, but a file could have one for every contact.
    constexpr std::size_t kMostKept = 16;
    if (!m_surfaces.contains(surface)) {
        if (m_surfaces.size() == kMostKept) {
            m_surfaces.clear();
        }
        std::vector<float> taps(kSurfaceTaps);
        taps[0] = 1;
        const GainCurve curve(Surface::kKnots, Surface::positionOf, 2 * kSurfaceTaps + 1);
        m_spectra.filterMinimumPhase(taps, curve.logGains(surface->gainsDb));
        fadeOut(std::span(taps).last(kSurfaceTaps / 2));
        m_surfaces.try_emplace(surface, taps);
    }
    return m_surfaces.at(surface);
}

void ContactSynthesiser::measure(ContactShape &shape)
{
    shape.energy = energyOf(shape.waveform);
    if (shape.energy == 0) {
        return;
    }
    for (std::size_t first = 0; first < shape.waveform.size(); first += ContactShape::kBlockFrames) {
        const std::size_t count = std::min(ContactShape::kBlockFrames, shape.waveform.size() - first);
        shape.blockShares.push_back(
            static_cast<float>(energyOf(std::span(shape.waveform).subspan(first, count)) / shape.energy));
    }
    static const std::vector<double> edgesHz = bandEdgesHz(kBandCount, kFineParts);
    std::vector<double> powers(kSurfaceBins);
    addPowers(shape.waveform, powers);
    const double total = std::reduce(powers.begin(), powers.end(), 1e-300);
    const auto binAt = [&](double hz) {
        return powers.begin() + std::lround(hz / kReferenceRateHz * 2 * kSurfaceBins);
    };
    for (std::size_t band = 0; band < kFineBandCount; ++band) {
        shape.bandShares[band] =
            static_cast<float>(std::reduce(binAt(edgesHz[band]), binAt(edgesHz[band + 1])) / total);
    }
}

ShapePtr ContactSynthesiser::shape(ContactModel model, std::vector<float> bareWaveform)
{
    ContactShape shape{.model = std::move(model), .waveform = std::move(bareWaveform)};
    if (shape.model.surface) {
        shape.waveform = filterOf(shape.model.surface).apply(shape.waveform);
    }
    trim(shape.waveform);
    measure(shape);
    return std::make_shared<const ContactShape>(std::move(shape));
}

ShapePtr ContactSynthesiser::shape(ContactModel model)
{
    std::vector<float> waveform = bare(model);
    return shape(std::move(model), std::move(waveform));
}

} // namespace sough
