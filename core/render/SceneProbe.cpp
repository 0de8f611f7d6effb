#include "core/render/SceneProbe.h"

#include "core/render/voices/VoiceBank.h"

#include <numeric>

namespace sough {
namespace {

constexpr double kCrackleSpanSeconds = 0.05;

double levelAround(const Layers &layers, double seconds)
{
    const BandValues bed = layers.bed.powersAt(seconds);
    double power = layers.powerGain(Layer::Bed) * std::accumulate(bed.begin(), bed.end(), 0.0);
    for (const Crackle &crackle : layers.crackles.between(seconds - kCrackleSpanSeconds, seconds)) {
        power += layers.powerGain(Layer::Crackles) * powerFromDb(crackle.levelDb()) * Crackle::kLevelSeconds /
                 kCrackleSpanSeconds;
    }
    for (const Chirp &chirp : layers.chirps.around(seconds, seconds)) {
        power += layers.powerGain(Layer::Chirps) * chirp.powerAt(seconds);
    }
    for (std::size_t slot = 0; slot < layers.partials.trainSlotCount(); ++slot) {
        if (const std::optional<PartialState> state = layers.partials.trainAt(slot, seconds)) {
            power += layers.powerGain(Layer::Partials) * state->amplitude * state->amplitude;
        }
    }
    for (std::size_t slot = 0; slot < layers.partials.slotCount(); ++slot) {
        if (const std::optional<PartialState> state = layers.partials.stateAt(slot, seconds)) {
            power += layers.powerGain(Layer::Partials) * state->amplitude * state->amplitude;
        }
    }
    return dbFromPower(power);
}

double levelAround(Performance &performance, const Stage &stage, double seconds)
{
    FineValues bed;
    performance.readBed(stage, seconds, seconds + Envelope::kStandardHopSeconds, bed);
    double power = std::accumulate(bed.begin(), bed.end(), 0.0);
    for (const GeneratedTone &tone : performance.readTones(stage, seconds)) {
        power += tone.power;
    }
    performance.forEach<Crack>(stage, seconds - kCrackleSpanSeconds, seconds,
                               [&](const GeneratedEvent &, const Crack &crack, double) {
                                   power += powerFromDb(crack.levelDb) * Crackle::kLevelSeconds / kCrackleSpanSeconds;
                               });
    performance.forEach<Ring>(stage, seconds, seconds, [&](const GeneratedEvent &, const Ring &ring, double onset) {
        power += chirpOf(ring, onset, performance.isReversed()).powerAt(seconds);
    });
    return dbFromPower(power);
}

} // namespace

Readings SceneProbe::read(double seconds, const SceneFeed *playing)
{
    m_feed.collect();
    m_feed.deliver(std::nullopt);
    const VoiceBank &voices = *m_feed.voices();
    const ListenerPose listener = voices.poseAt(seconds);
    Readings readings;
    Placements placements;
    for (const std::unique_ptr<VoiceBatch> &batch : voices.batches()) {
        batch->place(listener, seconds, placements);
        for (std::size_t index = 0; index < batch->size(); ++index) {
            Voice &voice = batch->voices()[index];
            const Source &source = *voice.source;
            voice.leadSeconds = source.offsetSeconds + (playing != nullptr ? playing->slipSeconds(voice.id) : 0);
            const std::optional<double> played = voice.soundSecondsAt(voices.listener, seconds);
            if (!played || !holds(placements.heard, index)) {
                continue;
            }
            const double soundSeconds = source.reverse ? source.soundSeconds(&voices.listener) - *played : *played;
            Performance *const performance = voice.sounds.empty() ? nullptr : voice.sounds.front().performance.get();
            const double levelDb = placements.gainDb[index] +
                                   (performance != nullptr ? levelAround(*performance, voice.stageFor(voices.listener),
                                                                         voice.playedBy(seconds))
                                                           : levelAround(source.sound->layers(), soundSeconds));
            // Of repeats that overlap, the loudest is shown.
            if (!readings.contains(voice.id) || levelDb > readings[voice.id].levelDb) {
                readings[voice.id] = {.soundSeconds = soundSeconds, .levelDb = levelDb};
            }
        }
    }
    return readings;
}

} // namespace sough
