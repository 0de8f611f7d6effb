#include "core/render/kinds/partials/PartialKind.h"

#include "core/render/pan/Decorrelation.h"
#include "core/scene/Distance.h"

namespace sough {
namespace {

/// Two readings of one tone that are nearer than this interfere audibly during a crossfade.
constexpr double kBeatingHz = 8;
/// One for each cue.
constexpr std::size_t kMostReadings = std::tuple_size_v<decltype(Cues::items)>;

enum class PartialDraw : std::uint8_t { Phase, Place, Wobble, Drift, Spread, Noise };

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

std::complex<float> turned(float amplitude, double turns) noexcept
{
    return std::polar(amplitude, static_cast<float>(2 * kPi * (turns - std::floor(turns))));
}

float partialGainOf(const PlayedSound &played) noexcept
{
    if (played.performance) {
        return played.performance->generator().toneWidthsHz.empty() ? 0 : 1;
    }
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
    : m_setup(setup),
      m_panning(panning),
      m_pulses(setup, panning.pieces),
      m_airDbPerMetre(airAbsorptionByBand<FineValues>())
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
        if (const Performance *const performance = voice.sounds[side].performance.get()) {
            part->phases[side].resize(performance->generator().toneWidthsHz.size());
            voice.bends = true;
            continue;
        }
        const Partials &partials = voice.sounds[side].layers->partials;
        part->phases[side].resize(2 * partials.allSlotCount());
        voice.cost += partials.trainSlotCount() > 0 ? 100 : 0;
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

std::optional<PartialKind::Reading> PartialKind::read(const Setting &setting, const Cue &cue,
                                                      std::size_t slot) const noexcept
{
    PlayedSound &played = setting.played;
    const double soundSeconds =
        std::clamp(setting.span.middleSeconds() + cue.courseShiftSeconds(), 0.0, played.layers->bed.durationSeconds());
    const Partials &partials = played.layers->partials;
    const bool isTrain = slot >= partials.slotCount();
    const std::optional<PartialState> state = partials.stateAt(slot, soundSeconds);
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
    // Two trains of one course, the alike and the noisy, keep in step.
    const double turns = phaseTurns(setting, phase, owner, closedTurns, hz) + offHz * setting.hop.seconds +
                         uniform(isTrain ? played.key : key, PartialDraw::Phase);
    return Reading{.partial = &partials.all()[state->index],
                   .state = *state,
                   .key = key,
                   .pass = cue.pass,
                   .hz = hz + offHz,
                   .turns = turns,
                   .amplitude = state->amplitude * std::sqrt(cue.weight * setting.powerGain),
                   .aim = aimOfEvent(setting.placements, setting.index, uniform(key, PartialDraw::Place),
                                     state->bearing, played.layers->image, setting.image)};
}

void PartialKind::writeTones(std::span<const Reading> readings, const Setting &setting) noexcept
{
    std::array<Tone, kMostReadings> tones{};
    std::ranges::transform(readings, tones.begin(), [&](const Reading &reading) {
        Tone tone{.reading = &reading, .hz = reading.hz, .amplitude = turned(reading.amplitude, reading.turns)};
        if (const double widthHz = reading.partial->widthHz; widthHz > 0) {
            tone.amplitude *= wobble(childKey(reading.key, PartialDraw::Wobble), widthHz, setting.hop.seconds);
        }
        return tone;
    });
    writeTogether(std::span(tones).first(readings.size()), setting);
}

/// The phase takes a random step from each harmonic to the next, whose mean cosine is the sharpness.
void PartialKind::writeHarmonics(std::span<const Reading> readings, const Setting &setting) noexcept
{
    // 70 dB under the whole.
    constexpr float kLeastShare = 1e-7F;
    std::array<BandValues, kMostReadings> shares{};
    std::array<double, kMostReadings> stepTurns{};
    std::array<double, kMostReadings> turns{};
    std::size_t groupCount = 0;
    for (std::size_t each = 0; each < readings.size(); ++each) {
        shares[each] = harmonicSharesAt(readings[each].state.harmonics);
        stepTurns[each] = std::sqrt(-std::log(std::max(readings[each].partial->sharpness, 1e-3))) / kPi;
        for (std::size_t group = groupCount; group < kBandCount; ++group) {
            groupCount = shares[each][group] > kLeastShare ? group + 1 : groupCount;
        }
    }
    for (std::size_t group = 0; group < groupCount; ++group) {
        for (std::size_t number = kHarmonicGroupStarts[group]; number < kHarmonicGroupStarts[group + 1]; ++number) {
            std::array<Tone, kMostReadings> tones{};
            std::size_t count = 0;
            for (std::size_t each = 0; each < readings.size(); ++each) {
                const Reading &reading = readings[each];
                turns[each] += reading.turns +
                               stepTurns[each] * gaussian(childKey(reading.key, PartialDraw::Spread), number).real();
                if (const float share = shares[each][group]; share > kLeastShare) {
                    const float part = std::sqrt(share / static_cast<float>(harmonicsInGroup(group)));
                    tones[count++] = {.reading = &reading,
                                      .hz = static_cast<double>(number) * reading.hz,
                                      .amplitude = turned(reading.amplitude * part, turns[each])};
                }
            }
            writeTogether(std::span(tones).first(count), setting);
        }
    }
}

/// As with the bed, each secondary of a wide source has a noise of its own, and so has its place in the image.
void PartialKind::writeNoise(const Reading &reading, const Setting &setting) noexcept
{
    const Placements &placements = setting.placements;
    const std::size_t index = setting.index;
    const std::size_t count = placements.secondaryCount(index);
    m_pulses.prepare({.hz = reading.hz,
                      .turns = reading.turns,
                      .sharpness = reading.partial->sharpness,
                      .powers = harmonicSharesAt(reading.state.harmonics)});
    m_panning.pieces.setPath(setting.voice.equaliserGains(), placements.gainDb[index], placements.airMetres[index]);
    const RandomKey key = childKey(childKey(reading.key, PartialDraw::Noise), reading.pass);
    const auto send = [&](std::size_t number, float share, const Aim &aim) {
        if (const RandomKey own = childKey(key, number); share > 0) {
            m_panning.addBurst(m_pulses.pieceAt(setting.hop.index, own),
                               std::min(reading.amplitude, 1e12F) * std::sqrt(share), aim,
                               childKey(own, PartialDraw::Drift));
        }
    };
    const float kept = reading.state.bearing.isSet() ? static_cast<float>(setting.image) : 0;
    const ArcPlace place = placeOfNoise(reading.state.bearing, setting.played.layers->image.shape());
    const float rest = 1 - kept * place.focus;
    send(kSecondaryCount, 1 - rest,
         {.direction = placements.onArc(index, place.along, place.elevationDeg),
          .correlation = placements.correlation[index]});
    for (std::size_t secondary = 0; secondary < count; ++secondary) {
        send(secondary, rest * placements.share(index, secondary),
             {.direction = placements.secondary(index, secondary),
              .correlation = placements.correlation[index] * (1 - kept * placements.openness(index))});
    }
}

void PartialKind::writeTogether(std::span<Tone> tones, const Setting &setting) noexcept
{
    // Two readings of one partial are no independent noises. Their sum is brought to the power that they share.
    float level = 1;
    if (tones.size() == 2 && tones[0].reading->partial == tones[1].reading->partial &&
        std::abs(tones[0].hz - tones[1].hz) < kBeatingHz) {
        const float wanted = std::norm(tones[0].amplitude) + std::norm(tones[1].amplitude);
        level =
            std::sqrt(wanted / std::max({std::norm(tones[0].amplitude + tones[1].amplitude), 0.02F * wanted, 1e-30F}));
    }
    for (Tone &tone : tones) {
        tone.amplitude *= level;
        write(tone, setting);
    }
}

void PartialKind::write(const Tone &tone, const Setting &setting) noexcept
{
    const Placements &placements = setting.placements;
    const std::size_t index = setting.index;
    if (tone.hz < kLowestHz / 2 || tone.hz >= kHighestHz || !m_panning.lines.holds(tone.hz)) {
        return;
    }
    const std::size_t fine = static_cast<std::size_t>(std::max(bandPosition(tone.hz), 0.0) * kFineParts);
    const VoiceEqualiser *const equaliser = setting.voice.equaliser.get();
    const double gainDb = placements.gainDb[index] - placements.airMetres[index] * m_airDbPerMetre[fine] +
                          (equaliser != nullptr ? equaliser->gainDbAt(tone.hz) : 0);
    const std::complex<float> amplitude = tone.amplitude * static_cast<float>(amplitudeFromDb(std::min(gainDb, 150.0)));

    const Aim &aim = tone.reading->aim;
    const float deviation = phaseDeviationFor(aim.correlation);
    m_panning.lines.add(tone.hz, aim.direction, [&](std::size_t channel) {
        float angle = aim.twistOf(channel);
        if (deviation > 0) {
            const RandomKey key = childKey(childKey(tone.reading->key, PartialDraw::Drift), channel);
            angle += deviation * std::numbers::sqrt2_v<float> * wobble(key, 0.7, setting.hop.seconds).real();
        }
        return angle == 0 ? amplitude : amplitude * std::polar(1.0F, angle);
    });
}

void PartialKind::addGenerated(const Setting &setting, const Stage &stage, bool replaying) noexcept
{
    Performance &performance = *setting.played.performance;
    const float gain =
        setting.powerGain * performance.presence(stage, setting.span.fromSeconds, setting.span.untilSeconds);
    if (gain == 0) {
        return;
    }
    const GeneratedTones tones = performance.readTones(stage, setting.span.middleSeconds());
    for (std::size_t slot = 0; slot < setting.phases.size(); ++slot) {
        if (tones[slot].power <= 0) {
            continue;
        }
        const RandomKey key = childKey(childKey(setting.played.key, Layer::Partials), slot);
        const double hz = setting.ratio * tones[slot].hz + detuneHz(setting.voice.id, tones[slot].hz);
        const double turns = phaseTurns(setting, setting.phases[slot], key, hz * setting.hop.seconds, hz);
        if (replaying) {
            continue;
        }
        std::complex<float> amplitude =
            turned(std::sqrt(gain * tones[slot].power), turns + uniform(key, PartialDraw::Phase));
        if (const double widthHz = performance.generator().toneWidthsHz[slot]; widthHz > 0) {
            amplitude *= wobble(childKey(key, PartialDraw::Wobble), widthHz, setting.hop.seconds);
        }
        const Reading reading{
            .key = key,
            .aim = aimOfEvent(setting.placements, setting.index, uniform(key, PartialDraw::Place), {}, {}, 0)};
        write({.reading = &reading, .hz = hz, .amplitude = amplitude}, setting);
    }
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
                              .placements = placements,
                              .index = index,
                              .span = played.own(voice.spanOf(hop)),
                              .ratio = timbre.pitchRatio * blends[side].ratio,
                              .powerGain = part.powerGains[side] * static_cast<float>(blends[side].powerGain) *
                                           voice.layerGain(&Source::partialsGainDb, placements, index, hop.seconds),
                              .image = played.layers->image.empty() ? 0 : timbre.image};
        if (played.performance) {
            addGenerated(setting, voice.stageFor(moment.listener), replaying);
            continue;
        }
        const Cues cues = setting.powerGain > 0 ? played.playhead.cuesFor(setting.span) : Cues();
        for (std::size_t slot = 0; slot < setting.phases.size() / 2; ++slot) {
            std::array<Reading, kMostReadings> lines{};
            std::size_t count = 0;
            for (const Cue &cue : cues) {
                const std::optional<Reading> reading = read(setting, cue, slot);
                if (!reading || replaying) {
                    continue;
                }
                if (reading->partial->isTrain() && reading->partial->widthHz > 0) {
                    writeNoise(*reading, setting);
                } else {
                    lines[count++] = *reading;
                }
            }
            if (slot < played.layers->partials.slotCount()) {
                writeTones(std::span(lines).first(count), setting);
            } else {
                writeHarmonics(std::span(lines).first(count), setting);
            }
        }
    }
}

} // namespace sough
