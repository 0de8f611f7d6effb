#include "core/edit/SceneProbe.h"

#include "core/edit/Levels.h"
#include "core/render/kinds/texture/TextureVoice.h"
#include "core/render/voices/VoiceBank.h"

namespace sough {
namespace {

double levelAround(const Layers &layers, double seconds)
{
    constexpr double kCrackleSpanSeconds = 0.05;
    double power = layers.powerGain(Layer::Bed) * powerFromDb(levelOf(layers.bed.levelsDbAt(seconds)));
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

Playhead &playheadOf(Voice &voice)
{
    if (voice.texture) {
        return voice.texture->playhead();
    }
    return voice.sounds.empty() ? voice.playhead : voice.sounds.front().playhead;
}

} // namespace

SceneProbe::SceneProbe(ScenePtr scene) : m_voices(std::make_unique<VoiceBank>(std::move(scene))) {}

SceneProbe::~SceneProbe() = default;

Readings SceneProbe::read(double seconds)
{
    const ListenerPose listener = ListenerPose::at(m_voices->scene().listener, seconds);
    Readings readings;
    Placements placements;
    for (std::size_t batch = 0; batch < m_voices->batchCount(); ++batch) {
        m_voices->place(batch, listener, seconds, placements);
        const std::span<Voice> voices = m_voices->batch(batch);
        for (std::size_t index = 0; index < voices.size(); ++index) {
            Voice &voice = voices[index];
            // The takes of a texture are stretched already.
            const double scale = voice.texture ? voice.texture->stretch() : 1;
            const PlayedSpan span{.fromSeconds = scale * voice.playedBy(seconds),
                                  .untilSeconds = scale * voice.playedBy(seconds + 1e-4)};
            const Cues cues = playheadOf(voice).cuesFor(span);
            if (cues.count > 0) {
                const double played =
                    (span.middleSeconds() + std::ranges::max_element(cues, {}, &Cue::weight)->shiftSeconds) / scale;
                const double soundSeconds =
                    voice.source->reverse ? voice.source->sound->durationSeconds() - played : played;
                const double levelDb = levelAround(voice.source->sound->layers(), soundSeconds);
                readings[voice.source->id] = {.soundSeconds = soundSeconds,
                                              .levelDb = levelDb + placements.gainDb[index]};
            }
        }
    }
    return readings;
}

} // namespace sough
