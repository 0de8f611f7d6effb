#include "core/render/kinds/partials/PartialKind.h"

#include "core/render/pan/Decorrelation.h"
#include "core/scene/Distance.h"

namespace sough {
namespace {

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

float partialGainOf(const PlayedSound &played) noexcept
{
    return played.layersAreHeard && !played.layers->partials.empty() ? played.layers->powerGain(Layer::Partials) : 0;
}

/// For each of a voice's sounds.
struct PartialPhases final : VoicePart {
    std::array<float, 2> powerGains{};
    /// Two for each slot, since two passes can sound at once.
    std::array<std::vector<PartialPhase>, 2> phases;

    void continueFrom(const VoicePart &earlier) noexcept override
    {
        for (std::size_t side = 0; side < phases.size(); ++side) {
            const std::vector<PartialPhase> &before = static_cast<const PartialPhases &>(earlier).phases[side];
            std::copy_n(before.begin(), std::min(phases[side].size(), before.size()), phases[side].begin());
        }
    }

    void reset() noexcept override
    {
        for (std::vector<PartialPhase> &side : phases) {
            std::ranges::fill(side, PartialPhase{});
        }
    }
};

} // namespace

PartialKind::PartialKind(const RenderSetup &setup, Panning &panning)
    : m_setup(setup), m_lines(panning.lines), m_airDbPerMetre(airAbsorptionByBand<FineValues>())
{
}

bool PartialKind::join(Voice &voice, std::uint64_t /*seed*/)
{
    if (std::ranges::none_of(voice.sounds, [](const PlayedSound &played) { return partialGainOf(played) > 0; })) {
        return false;
    }
    std::unique_ptr<PartialPhases> part = std::make_unique<PartialPhases>();
    for (std::size_t side = 0; side < voice.sounds.size(); ++side) {
        part->powerGains[side] = partialGainOf(voice.sounds[side]);
        part->phases[side].resize(2 * voice.sounds[side].layers->partials.slotCount());
    }
    voice.parts.push_back(std::move(part));
    voice.hasHistory = voice.hasHistory || voice.bends;
    voice.cost += voice.bends ? 200 : 10;
    return true;
}

void PartialKind::emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    forEachVoice(mask, [&](std::size_t index) { add(voices[index], index, moment, false); });
}

void PartialKind::replay(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    forEachVoice(mask, [&](std::size_t index) {
        if (voices[index].bends) {
            add(voices[index], index, moment, true);
        }
    });
}

double PartialKind::phaseTurns(const Setting &setting, PartialPhase &phase, RandomKey owner, double closedTurns,
                               double hz) const noexcept
{
    const std::int64_t hopIndex = setting.hop.index;
    const std::int64_t sinceSpan = hopIndex & (kHistoryHops - 1);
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
    return phase.turns + phase.slipTurns * (1 - static_cast<double>(sinceSpan) / kHistoryHops);
}

std::optional<PartialKind::Tone> PartialKind::toneFor(const Setting &setting, const Cue &cue,
                                                      std::size_t slot) const noexcept
{
    PlayedSound &played = setting.played;
    const double soundSeconds =
        std::clamp(setting.span.middleSeconds() + cue.courseShiftSeconds(), 0.0, played.layers->bed.durationSeconds());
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
    const double offHz = detuneHz(setting.voice.id, state->meanHz);
    PartialPhase &phase = setting.phases[2 * slot + static_cast<std::size_t>(cue.pass & 1)];
    // A new pass takes up the phase of the last, so that a bent tone runs on across the seam as well.
    if (const PartialPhase &last = setting.phases[2 * slot + static_cast<std::size_t>(~cue.pass & 1)];
        phase.owner != owner && last.owner == childKey(key, cue.pass + 15) && last.hopIndex >= setting.hop.index - 1) {
        phase = last;
        phase.owner = owner;
    }
    const double turns = phaseTurns(setting, phase, owner, closedTurns, hz) + offHz * setting.hop.seconds +
                         uniform(key, PartialDraw::Phase);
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

void PartialKind::write(const Tone &tone, const Setting &setting, const Placements &placements,
                        std::size_t index) noexcept
{
    if (tone.hz < kLowestHz / 2 || tone.hz >= kHighestHz || !m_lines.holds(tone.hz)) {
        return;
    }
    const std::size_t fine = static_cast<std::size_t>(std::max(bandPosition(tone.hz), 0.0) * kFineParts);
    const Equaliser &equaliser = setting.voice.source->equaliser;
    const double gainDb =
        placements.gainDb[index] - placements.airMetres[index] * m_airDbPerMetre[fine] + equaliser.gainDbAt(tone.hz);
    const std::complex<float> amplitude = tone.amplitude * static_cast<float>(amplitudeFromDb(std::min(gainDb, 150.0)));

    const float deviation = phaseDeviationFor(placements.correlation[index]);
    const Direction direction = placements.within(index, uniform(tone.key, PartialDraw::Place));
    m_lines.add(tone.hz, direction, [&](std::size_t channel) {
        if (deviation == 0) {
            return amplitude;
        }
        const RandomKey key = childKey(childKey(tone.key, PartialDraw::Drift), channel);
        return amplitude * std::polar(1.0F, deviation * std::numbers::sqrt2_v<float> *
                                                wobble(key, 0.7, setting.hop.seconds).real());
    });
}

void PartialKind::add(Voice &voice, std::size_t index, const Moment &moment, bool replaying) noexcept
{
    const Placements &placements = moment.placements;
    const Hop &hop = moment.hop;
    PartialPhases &part = *voice.part<PartialPhases>();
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
                              .phases = part.phases[side],
                              .hop = hop,
                              .span = played.own(voice.spanOf(hop)),
                              .ratio = timbre.pitchRatio * blends[side].ratio,
                              .powerGain = part.powerGains[side] * static_cast<float>(blends[side].powerGain)};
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

} // namespace sough
