#include "core/render/kinds/partials/PartialWriter.h"

#include "core/dsp/Windows.h"
#include "core/render/pan/Decorrelation.h"
#include "core/scene/Distance.h"

namespace sough {
namespace {

/// The main lobe is 7 bins wide. The rest carry the window's normalisation, without which a tone would have side
/// bands at the hop rate, 40 dB down.
constexpr int kLobeBins = 16;
constexpr int kLobeFractions = 64;
/// Two readings of one tone that are nearer than this interfere audibly during a crossfade.
constexpr double kBeatingHz = 8;

enum class PartialDraw : std::uint8_t { Phase, Place, Wobble, Drift };

/// Copies of a tone interfere, so each source is out by a trace of its own. The first is not out at all.
double detuneHz(std::uint32_t sourceId, double hz) noexcept
{
    return std::remainder((sourceId - 1) * std::numbers::phi, 1.0) * std::min(2.4, 0.01 * hz);
}

/// Noise of unit power and about this width: Gaussian knots, joined by quarter sines.
std::complex<float> wobble(RandomKey key, double widthHz, double seconds) noexcept
{
    const double place = seconds * widthHz * 2 / std::numbers::sqrt3;
    const double knot = std::floor(place);
    const float angle = static_cast<float>(kPi / 2 * (place - knot));
    const std::int64_t index = static_cast<std::int64_t>(knot);
    return std::cos(angle) * gaussian(key, index) + std::sin(angle) * gaussian(key, index + 1);
}

} // namespace

PartialWriter::PartialWriter(const RenderSetup &setup)
    : m_setup(setup),
      m_steering(setup, setup.standard),
      m_airDbPerMetre(airAbsorptionByBand<FineValues>()),
      m_spectra(setup.channelCount(), Spectrum(setup.standard.spread.binCount))
{
    for (int fraction = 0; fraction <= kLobeFractions; ++fraction) {
        for (int bin = 1 - kLobeBins / 2; bin <= kLobeBins / 2; ++bin) {
            m_lobes.push_back(static_cast<float>(
                windowResponse(setup.standard.window, bin - static_cast<double>(fraction) / kLobeFractions)));
        }
    }
}

double PartialWriter::phaseTurns(const Setting &setting, PartialPhase &phase, RandomKey owner, double closedTurns,
                                 double hz) const noexcept
{
    const std::int64_t hopIndex = setting.hop.index;
    const std::int64_t sinceSpan = hopIndex & (kSpanHops - 1);
    const bool follows = phase.owner == owner && (phase.hopIndex == hopIndex - 1 || phase.hopIndex == hopIndex);
    if (!follows || !(setting.voice.bends || setting.voice.edited)) {
        phase.turns = closedTurns;
        phase.slipTurns = 0;
    } else if (phase.hopIndex != hopIndex) {
        phase.turns += (phase.hz + hz) / 2 * m_setup.hopSeconds();
        if (sinceSpan == 0) {
            phase.slipTurns = static_cast<float>(std::remainder(phase.turns - closedTurns, 1.0));
            phase.turns = closedTurns;
        }
    }
    phase.owner = owner;
    phase.hopIndex = hopIndex;
    phase.hz = static_cast<float>(hz);
    return phase.turns + phase.slipTurns * (1 - static_cast<double>(sinceSpan) / kSpanHops);
}

std::optional<PartialWriter::Tone> PartialWriter::toneFor(const Setting &setting, const Cue &cue,
                                                          std::size_t slot) const noexcept
{
    PlayedSound &played = setting.played;
    const double soundSeconds =
        std::clamp(setting.span.middleSeconds() + cue.shiftSeconds, 0.0, played.layers->bed.durationSeconds());
    const std::optional<PartialState> state = played.layers->partials.stateAt(slot, soundSeconds);
    if (!state) {
        return std::nullopt;
    }
    const RandomKey key = childKey(childKey(played.key, Layer::Partials), state->index);
    const RandomKey owner = childKey(key, cue.pass + 16);
    // While pitch and stretch hold still this is the integral of the frequency, and runs on across a loop's seam.
    const double stretch = 1 / (setting.voice.speed * played.timeScale);
    const double closedTurns = setting.ratio * (state->meanHz * setting.hop.seconds + stretch * state->leadTurns);
    const double hz = setting.ratio * state->hz;
    const double offHz = detuneHz(setting.voice.source->id, state->meanHz);
    PartialPhase &phase = played.phases[2 * slot + static_cast<std::size_t>(cue.pass & 1)];
    // A new pass takes up the phase of the last, so that a bent tone runs on across the seam as well.
    if (const PartialPhase &last = played.phases[2 * slot + static_cast<std::size_t>(~cue.pass & 1)];
        phase.owner != owner && last.owner == childKey(key, cue.pass + 15) && last.hopIndex >= setting.hop.index - 1) {
        phase = last;
        phase.owner = owner;
    }
    const double turns =
        phaseTurns(setting, phase, owner, closedTurns, hz) + offHz * setting.hop.seconds + uniform(key, PartialDraw::Phase);
    Tone tone{.index = state->index,
              .key = key,
              .hz = hz + offHz,
              .amplitude = std::polar(state->amplitude * std::sqrt(cue.weight * setting.powerGain),
                                      static_cast<float>(2 * kPi * (turns - std::floor(turns))))};
    if (const double widthHz = played.layers->partials.all()[state->index].widthHz; widthHz > 0) {
        tone.amplitude *= wobble(childKey(key, PartialDraw::Wobble), widthHz, setting.hop.seconds);
    }
    return tone;
}

void PartialWriter::write(const Tone &tone, const Setting &setting, const Placements &placements,
                          std::size_t index) noexcept
{
    const int binCount = static_cast<int>(m_spectra[0].size());
    const double place = tone.hz / m_setup.standard.spread.binHz;
    if (tone.hz < kLowestHz / 2 || tone.hz >= kHighestHz || place > binCount - 4) {
        return;
    }
    const std::size_t fine = static_cast<std::size_t>(std::max(bandPosition(tone.hz), 0.0) * kFineParts);
    const Equaliser &equaliser = setting.voice.source->equaliser;
    const double gainDb =
        placements.gainDb[index] - placements.airMetres[index] * m_airDbPerMetre[fine] + equaliser.gainDbAt(tone.hz);
    const std::complex<float> amplitude = tone.amplitude * static_cast<float>(amplitudeFromDb(std::min(gainDb, 150.0)));

    const int firstBin = static_cast<int>(place) + 1 - kLobeBins / 2;
    const float fraction = static_cast<float>((place - std::floor(place)) * kLobeFractions);
    const std::size_t row = std::min<std::size_t>(static_cast<std::size_t>(fraction), kLobeFractions - 1);
    const float *const below = &m_lobes[row * kLobeBins];
    std::array<float, kLobeBins> lobe{};
    for (std::size_t bin = 0; bin < kLobeBins; ++bin) {
        lobe[bin] = below[bin] + (below[bin + kLobeBins] - below[bin]) * (fraction - static_cast<float>(row));
    }
    const float deviation = phaseDeviationFor(placements.correlation[index]);
    const Direction direction = placements.within(index, uniform(tone.key, PartialDraw::Place));
    m_steering.forTone(direction, static_cast<float>(place), [&](std::size_t channel, std::complex<float> gain) {
        if (deviation > 0) {
            const float drift = wobble(childKey(childKey(tone.key, PartialDraw::Drift), channel), 0.7, setting.hop.seconds).real();
            gain *= std::polar(1.0F, deviation * std::numbers::sqrt2_v<float> * drift);
        }
        gain *= amplitude;
        float *const real = m_spectra[channel].real.data();
        float *const imaginary = m_spectra[channel].imaginary.data();
        const int end = std::min(firstBin + kLobeBins, binCount);
        for (int bin = std::max(firstBin, 0); bin < end; ++bin) {
            real[bin] += gain.real() * lobe[bin - firstBin];
            imaginary[bin] += gain.imag() * lobe[bin - firstBin];
        }
        // What falls at 0 Hz and below comes back as its mirror image.
        for (int bin = firstBin; bin <= 0; ++bin) {
            real[-bin] += gain.real() * lobe[bin - firstBin];
            imaginary[-bin] -= gain.imag() * lobe[bin - firstBin];
        }
    });
    m_sounds = true;
}

void PartialWriter::add(Voice &voice, const Placements &placements, std::size_t index, const Hop &hop,
                        bool replaying) noexcept
{
    const Timbre timbre = voice.timbreAt(placements, index, hop.seconds);
    std::array<PartialBlend, 2> blends;
    if (voice.sounds.size() > 1) {
        blends = morphPartials(voice.sounds[0].layers->partials, voice.sounds[1].layers->partials, timbre.morph,
                               voice.source->morphKind);
    }
    for (std::size_t side = 0; side < voice.sounds.size(); ++side) {
        PlayedSound &played = voice.sounds[side];
        const Setting setting{.voice = voice,
                              .played = played,
                              .hop = hop,
                              .span = played.own(voice.spanOf(hop)),
                              .ratio = timbre.pitchRatio * blends[side].ratio,
                              .powerGain = played.partialGain * static_cast<float>(blends[side].powerGain)};
        const Cues cues = setting.powerGain > 0 ? played.playhead.cuesFor(setting.span) : Cues();
        for (std::size_t slot = 0; slot < played.layers->partials.slotCount(); ++slot) {
            std::array<Tone, 3> tones{};
            std::size_t count = 0;
            for (const Cue &cue : cues) {
                if (const std::optional<Tone> tone = toneFor(setting, cue, slot)) {
                    tones[count++] = *tone;
                }
            }
            // Two readings of one partial are no independent noises. Their sum is brought to the power that they share.
            float level = 1;
            if (count == 2 && tones[0].index == tones[1].index && std::abs(tones[0].hz - tones[1].hz) < kBeatingHz) {
                const float wanted = std::norm(tones[0].amplitude) + std::norm(tones[1].amplitude);
                level = std::sqrt(
                    wanted / std::max({std::norm(tones[0].amplitude + tones[1].amplitude), 0.02F * wanted, 1e-30F}));
            }
            for (Tone &tone : std::span(tones).first(replaying ? 0 : count)) {
                tone.amplitude *= level;
                write(tone, setting, placements, index);
            }
        }
    }
}

void PartialWriter::clear() noexcept
{
    if (m_sounds) {
        std::ranges::for_each(m_spectra, &Spectrum::clear);
    }
    m_sounds = false;
}

} // namespace sough
