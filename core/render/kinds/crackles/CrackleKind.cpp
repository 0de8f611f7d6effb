#include "core/render/kinds/crackles/CrackleKind.h"

#include "core/render/voices/LevelKernels.h"
#include "core/transform/Retime.h"

#include <numeric>

namespace sough {
namespace {

/// A tenth of the mean power of a burst's bins.
constexpr float kDipPower = 0.05F;

enum class CrackleDraw : std::uint8_t { Noise, Chance, Place, Phase };

bool hasCrackles(const PlayedSound &played) noexcept
{
    if (played.performance) {
        return played.performance->generator().drawEvents != nullptr;
    }
    return played.layersAreHeard && !played.layers->crackles.empty() && played.layers->powerGain(Layer::Crackles) > 0;
}

/// An exponential that has faded out by the end, with an energy of 1.
FloatBuffer tailShape(const RenderSetup &setup)
{
    const double rateHz = setup.settings.rateHz;
    FloatBuffer shape(std::min(static_cast<std::size_t>(Crackle::kLongestSeconds * rateHz), 2 * setup.hopFrames));
    for (std::size_t frame = 0; frame < shape.size(); ++frame) {
        const double left = static_cast<double>(shape.size() - frame) / static_cast<double>(shape.size());
        shape[frame] = static_cast<float>(std::exp(-static_cast<double>(frame) / (2 * Crackle::kTailSeconds * rateHz)) *
                                          raisedCosine(6 * left));
    }
    const float norm = std::sqrt(std::inner_product(shape.begin(), shape.end(), shape.begin(), 0.0F));
    std::ranges::for_each(shape, [norm](float &gain) { gain /= norm; });
    return shape;
}

BandValues powersOf(const Crackle &crackle, double gain) noexcept
{
    BandValues powers{};
    const LevelTap tap{.rows = {.before = &crackle.levels, .after = &crackle.levels, .fraction = 0},
                       .weight = static_cast<float>(gain),
                       .gainDb = 0,
                       .airMetres = 0,
                       .powers = powers.data()};
    addTapPowers({&tap, 1});
    return powers;
}

} // namespace

CrackleKind::CrackleKind(const RenderSetup &setup, Panning &panning)
    : m_setup(setup),
      m_panning(panning),
      m_spread(bandEdgesHz(kBandCount, kFineParts), setup.settings.rateHz, setup.standard.window.size(),
               BandSpread::Shape::Sloped),
      m_fft(setup.standard.window.size()),
      m_noise(tailShape(setup).size()),
      m_tailShape(tailShape(setup)),
      m_amplitudes(m_spread.binCount),
      m_spectrum(m_spread.binCount)
{
    m_spread.forEachShare(
        [this](std::size_t band, std::size_t /*bin*/, float share) { m_audibleShares[band] += share; });
}

float CrackleKind::synthesise(const Burst &burst) noexcept
{
    const float rateHz = static_cast<float>(m_setup.settings.rateHz);
    drawNoise(childKey(burst.key, CrackleDraw::Noise), NoiseKind::Gaussian, m_noise);
    const float fall = std::exp(
        -1 / (2 * rateHz * std::clamp(burst.decaySeconds, Crackle::kShortestDecaySeconds, Crackle::kTailSeconds)));
    const float tailGain = std::sqrt(burst.tailShare);
    for (std::size_t frame = 0; frame < m_tailShape.size(); ++frame) {
        m_noise.imaginary[frame] *= tailGain * m_tailShape[frame];
    }
    float spikeGain = std::sqrt((1 - burst.tailShare) * (1 - fall * fall));
    for (std::size_t frame = 0; frame < m_tailShape.size() && spikeGain > 1e-4F; ++frame) {
        m_noise.imaginary[frame] += spikeGain * m_noise.real[frame];
        spikeGain *= fall;
    }

    // The transform's first sample is the frame's middle, a hop after the middle of the burst's own hop.
    const std::span<float> samples = m_fft.samples();
    const std::size_t first =
        samples.size() -
        static_cast<std::size_t>(std::lround((1.5 - burst.onset) * static_cast<double>(m_setup.hopFrames)));
    const std::size_t beforeWrap = std::min(m_tailShape.size(), samples.size() - first);
    std::ranges::fill(samples, 0.0F);
    std::copy_n(m_noise.imaginary.data(), beforeWrap, &samples[first]);
    std::copy_n(m_noise.imaginary.data() + beforeWrap, m_tailShape.size() - beforeWrap, samples.data());
    m_fft.forward();
    // So few samples have a ragged spectrum, which would hide the crackle's own. Levelling all but its deepest dips
    // hardly spreads the burst in time.
    for (std::size_t bin = 0; bin < m_spectrum.size(); ++bin) {
        const std::complex<float> value = m_fft.bins()[bin];
        const float level = 1 / std::sqrt(powerOf(value) + kDipPower);
        m_spectrum.real[bin] = level * value.real();
        m_spectrum.imaginary[bin] = level * value.imag();
    }
    spreadAmplitudes(m_spread, burst.powers.data(), m_amplitudes.data());
    shapeSpectrum(m_amplitudes.data(), m_spectrum);

    float wanted = 0;
    for (std::size_t band = 0; band < kFineBandCount; ++band) {
        wanted += burst.powers[band] * m_audibleShares[band];
    }
    const float made = spectrumPower(m_spectrum) * static_cast<float>(samples.size());
    return made > 0 ? std::sqrt(wanted / made * static_cast<float>(Crackle::kLevelSeconds) * rateHz) : 0;
}

bool CrackleKind::join(Voice &voice, std::uint64_t /*seed*/)
{
    const bool heard = std::ranges::any_of(voice.sounds, hasCrackles);
    voice.cost += heard ? 10 : 0;
    return heard;
}

void CrackleKind::emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    forEachVoice(mask, [&](std::size_t index) { add(voices[index], index, moment); });
}

void CrackleKind::add(Voice &voice, std::size_t index, const Moment &moment) noexcept
{
    const Hop hop(moment.hop.index - 1, m_setup.hopSeconds());
    const Timbre timbre = voice.timbreAt(moment.placements, index, hop.seconds);
    for (PlayedSound &played : voice.sounds) {
        if (voice.sounds.size() == 1 || hasCrackles(played)) {
            const PlayedSpan span = played.own(voice.spanOf(hop));
            const Setting setting{.voice = voice,
                                  .played = played,
                                  .index = index,
                                  .moment = moment,
                                  .timbre = timbre,
                                  .span = span,
                                  .share = &played == voice.sounds.data() ? 1 - timbre.morph : timbre.morph,
                                  .powerGain =
                                      crackleGainFor(m_setup.hopSeconds() / span.lengthSeconds()) *
                                      voice.layerGain(&Source::cracklesGainDb, moment.placements, index, hop.seconds)};
            played.performance ? addGenerated(setting) : addLayer(setting);
        }
    }
}

void CrackleKind::addLayer(const Setting &setting) noexcept
{
    PlayedSound &played = setting.played;
    const PlayedSpan span = setting.span;
    const Crackles &crackles = played.layers->crackles;
    for (const Cue &cue : played.playhead.cuesFor(span)) {
        const double from = std::max(span.fromSeconds, played.playhead.offsetSeconds()) + cue.shiftSeconds;
        for (const Crackle &crackle : crackles.between(from, span.untilSeconds + cue.shiftSeconds)) {
            const RandomKey key =
                childKey(childKey(childKey(played.key, Layer::Crackles), cue.pass), &crackle - crackles.all().data());
            if (uniform(key, CrackleDraw::Chance) < setting.share * cue.chance) {
                send(setting,
                     {.key = key,
                      .onset = (crackle.seconds - cue.shiftSeconds - span.fromSeconds) / span.lengthSeconds(),
                      .decaySeconds = crackle.decaySeconds,
                      .tailShare = crackle.tailShare,
                      .powers = splitBands(powersOf(crackle, setting.powerGain), played.shares->crackles)},
                     uniform(key, CrackleDraw::Place), crackle.bearing);
            }
        }
    }
}

void CrackleKind::addGenerated(const Setting &setting) noexcept
{
    const PlayedSpan span = setting.span;
    Performance &performance = *setting.played.performance;
    const Stage stage = setting.voice.stageFor(setting.moment.listener);
    if (performance.presence(stage, span.fromSeconds, span.untilSeconds) == 0) {
        return;
    }
    performance.forEach<Crack>(
        stage, span.fromSeconds, span.untilSeconds, [&](const GeneratedEvent &event, const Crack &crack, double onset) {
            if (uniform(event.key, CrackleDraw::Chance) < setting.share) {
                send(setting,
                     {.key = event.key,
                      .onset = (onset - span.fromSeconds) / span.lengthSeconds(),
                      .decaySeconds = static_cast<float>(crack.decaySeconds),
                      .tailShare = static_cast<float>(crack.tailShare),
                      .powers = splitBands(crack.hump.powers(crack.levelDb + dbFromPower(setting.powerGain)),
                                           setting.played.shares->crackles)},
                     event.place, {});
            }
        });
}

void CrackleKind::send(const Setting &setting, Burst burst, double place, Bearing bearing) noexcept
{
    const Placements &placements = setting.moment.placements;
    burst.onset = std::clamp(burst.onset, 0.0, 1.0);
    burst.decaySeconds /= static_cast<float>(setting.timbre.pitchRatio);
    setting.voice.carry(burst.powers, setting.timbre, placements, setting.index);
    const float gain = synthesise(burst);
    m_panning.addBurst(
        m_spectrum, gain,
        aimOfEvent(placements, setting.index, place, bearing, setting.played.layers->image, setting.timbre.image),
        childKey(burst.key, CrackleDraw::Phase));
}

} // namespace sough
