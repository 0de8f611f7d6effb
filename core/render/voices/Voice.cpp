#include "core/render/voices/Voice.h"

#include "core/render/voices/LevelKernels.h"
#include "core/scene/Repeats.h"
#include "core/scene/generator/GeneratedSound.h"
#include "core/transform/Transform.h"

namespace sough {
namespace {

/// Made once for all the voices that play it, and kept for as long as one does.
SoundPtr backwards(const Sound &sound)
{
    struct Twin {
        std::mutex mutex;
        std::weak_ptr<const Sound> sound;
    };
    Twin &twin = sound.attachments().get<Twin>();
    const std::scoped_lock lock(twin.mutex);
    SoundPtr result = twin.sound.lock();
    if (!result) {
        Transformation transformation;
        transformation.reverse = true;
        twin.sound = result = transformed(sound, transformation);
    }
    return result;
}

SoundPtr asPlayed(const SoundPtr &sound, bool reverse)
{
    return reverse && sound->live() == nullptr ? backwards(*sound) : sound;
}

} // namespace

std::optional<double> placeOf(Playhead &playhead, PlayedSpan span) noexcept
{
    const Cues cues = playhead.cuesFor(span);
    if (cues.count == 0) {
        return std::nullopt;
    }
    return span.middleSeconds() + std::ranges::max_element(cues, {}, &Cue::weight)->courseShiftSeconds();
}

PlayedSound::PlayedSound(const Source &source, bool isMorph, double pace, RandomKey randomKey)
    : sound(asPlayed(isMorph ? source.morphTo : source.sound, source.reverse)),
      layers(&sound->layers()),
      layersAreHeard(sound->hasEditableLayers()),
      timeScale(pace),
      key(randomKey),
      playhead(*layers, sound->live() != nullptr ? Playback::Once : source.playback, source.offsetSeconds * pace, key),
      shares(&sound->attachments().get<Shares>(*layers))
{
    if (const GeneratedSound *const live = sound->live()) {
        performance = std::make_unique<Performance>(live->generator(), live->values(), live->bedShares(),
                                                    isMorph ? nullptr : &source,
                                                    Performance::Manner{.entrySeconds = source.offsetSeconds * pace,
                                                                        .once = source.playback == Playback::Once,
                                                                        .reverse = source.reverse},
                                                    key);
    }
}

Voice::Voice(SourcePtr from, std::uint64_t seed, std::size_t ownSeat, std::shared_ptr<Slip> liveSlip, bool playsSounds)
    : bed(&from->sound->layers().bed),
      leadSeconds(from->offsetSeconds),
      key(keyOfRepeat(*from, seed, 0)),
      id(from->id),
      needsShaping(from->gainDb.followsPlace() || from->stops() || from->fadeInSeconds > 0 ||
                   from->fadeOutSeconds > 0 || VoiceEqualiser::isNeeded(*from)),
      bends(!from->stretch.isConstant() || !from->pitchSemitones.isConstant() ||
            (from->morphs() && !from->morph.isConstant())),
      source(std::move(from)),
      seat(static_cast<std::uint8_t>(ownSeat)),
      m_slip(std::move(liveSlip))
{
    const double firstStartSeconds = source->startSeconds;
    if (const bool varies = source->repeats() || !source->vary.empty(); varies || m_slip) {
        const std::shared_ptr<Source> copy = std::make_shared<Source>(*source);
        if (varies) {
            repeater = std::make_unique<Repeater>(source, seed, seat, *copy);
            key = repeater->key();
        }
        m_liveSource = copy.get();
        source = copy;
    }
    startSeconds = source->startSeconds;
    speed = 1 / source->stretch.valueAt(0);
    const Source &own = *source;
    if (!own.stretch.isConstant()) {
        clock = std::make_unique<SoundClock>(own.stretch, startSeconds);
    }
    if (VoiceEqualiser::isNeeded(own)) {
        equaliser = std::make_unique<VoiceEqualiser>(own);
    }
    if (needsShaping) {
        m_fades = fadesOf(own, 0);
        m_fades.startSeconds = firstStartSeconds;
    }
    if (own.sound->hasEditableLayers() && own.sound->layers().isPlain() && !equaliser && !own.morphs() &&
        !own.reverse) {
        playhead.emplace(own.sound->layers(), own.playback, own.offsetSeconds, key);
    }
    classify();
    // A live voice may yet be given a pitch.
    if (!playsSounds || (isPlain && m_liveSource == nullptr)) {
        return;
    }
    const bool morphs = own.morphs() && morphProblem(*own.sound, *own.morphTo).empty();
    sounds.reserve(morphs ? 2 : 1);
    sounds.emplace_back(own, false, 1, key);
    if (morphs) {
        sounds.emplace_back(own, true, morphPace(), childKey(key, -1));
    }
    longBands = static_cast<std::uint8_t>(
        std::min({sounds.front().layers->longBands, sounds.back().layers->longBands, kMostLongBands}));
}

double Voice::morphPace() const
{
    return source->playback == Playback::Once ? source->morphTo->durationSeconds() / source->soundSeconds() : 1;
}

void Voice::rekey(RandomKey newKey) noexcept
{
    key = newKey;
    for (PlayedSound &played : sounds) {
        played.key = &played == sounds.data() ? key : childKey(key, -1);
        if (played.performance) {
            played.performance->restart(played.key);
        }
    }
}

bool Voice::cue(double sceneSeconds) noexcept
{
    if (!repeater || !repeater->moveTo(sceneSeconds)) {
        return false;
    }
    startSeconds = source->startSeconds;
    speed = 1 / source->stretch.valueAt(0);
    if (clock) {
        clock->restart(startSeconds);
    }
    if (sounds.size() > 1) {
        sounds.back().timeScale = morphPace();
    }
    rekey(repeater->key());
    classify();
    for (const std::unique_ptr<VoicePart> &each : parts) {
        each->retune(*this);
    }
    return true;
}

bool Voice::shape(const ListenerPose &scene, double seconds, std::size_t index, Placements &placements) noexcept
{
    Fades fades = m_fades;
    if (std::isinf(fades.endSeconds) && scene.sceneDurationSeconds > 0) {
        fades.endSeconds = scene.sceneDurationSeconds;
    }
    const double amplitude = seconds < source->stopSeconds ? fades.amplitudeAt(seconds) : 0;
    if (source->gainDb.followsPlace()) {
        placements.gainDb[index] += static_cast<float>(placements.valueOf(source->gainDb, index, seconds));
    }
    placements.gainDb[index] += static_cast<float>(dbFromPower(amplitude * amplitude));
    if (equaliser) {
        equaliser->moveTo(placements, index, seconds);
    }
    return amplitude > 0;
}

Timbre Voice::timbreAt(const Placements &placements, std::size_t index, double seconds) const noexcept
{
    return {.pitchRatio = source->pitchSemitones.is(0)
                              ? 1
                              : pitchRatio(placements.valueOf(source->pitchSemitones, index, seconds)),
            .morph = sounds.size() > 1 ? placements.valueOf(source->morph, index, seconds) : 0,
            .image = keepsImage ? source->image.valueAt(seconds) : 0};
}

void Voice::carry(FineValues &powers, const Timbre &timbre, const Placements &placements,
                  std::size_t index) const noexcept
{
    if (timbre.pitchRatio != 1) {
        shiftBands(powers, timbre.pitchRatio);
    }
    if (equaliser) {
        std::ranges::transform(powers, equaliser->powerGains(), powers.begin(), std::multiplies());
    }
    applyPath(powers, placements.gainDb[index], placements.airMetres[index]);
}

std::optional<double> Voice::soundSecondsAt(const Listener &listener, double sceneSeconds) noexcept
{
    if (Performance *const performance = sounds.empty() ? nullptr : sounds.front().performance.get()) {
        const Stage stage = stageFor(listener);
        const double played = playedBy(sceneSeconds);
        return performance->presence(stage, played, playedBy(sceneSeconds + kInstantSeconds)) > 0
                   ? std::optional(std::fmod(std::max(played, 0.0), performance->lengthSeconds(stage)))
                   : std::nullopt;
    }
    if (Playhead *const heard = playhead ? &*playhead : sounds.empty() ? nullptr : &sounds.front().playhead) {
        return placeOf(
            *heard, {.fromSeconds = playedBy(sceneSeconds), .untilSeconds = playedBy(sceneSeconds + kInstantSeconds)});
    }
    return parts.empty() ? std::nullopt : parts.front()->soundSecondsAt(*this, sceneSeconds);
}

void Voice::classify() noexcept
{
    keepsImage = !source->image.is(0) && source->uses(kImageField);
    isPlain = playhead && source->pitchSemitones.is(0) && !keepsImage && source->bedGainDb.is(0);
}

void Voice::slipBy(double seconds) noexcept
{
    leadSeconds += seconds;
    if (m_slip) {
        m_slip->store(leadSeconds - source->offsetSeconds, std::memory_order_relaxed);
    }
}

void Voice::set(Curve Source::*field, double value, std::optional<double> sceneSeconds) noexcept
{
    (m_liveSource->*field).setConstant(value);
    classify();
    // Not only its controls matter to a generator: they can follow the source's place, and its pace.
    if (!sounds.empty() && sounds.front().performance) {
        sounds.front().performance->retune();
    }
    if (field == &Source::stretch) {
        if (sceneSeconds > startSeconds) {
            slipBy((sceneSeconds.value_or(0) - startSeconds) * (speed - 1 / value));
        }
        speed = 1 / value;
    } else if (field != &Source::pitchSemitones && field != &Source::morph) {
        return;
    }
    edited = sceneSeconds.has_value();

    for (const std::unique_ptr<VoicePart> &each : parts) {
        each->retune(*this);
    }
}

void Voice::continueFrom(const Voice &earlier, double sceneSeconds) noexcept
{
    cue(sceneSeconds);
    for (std::size_t side = 0; side < std::min(sounds.size(), earlier.sounds.size()); ++side) {
        if (sounds[side].performance && earlier.sounds[side].performance) {
            sounds[side].performance->continueFrom(*earlier.sounds[side].performance);
        }
    }
    const bool keepsPlace = !source->repeats() && earlier.startSeconds == startSeconds && sceneSeconds > startSeconds &&
                            earlier.source->offsetSeconds == source->offsetSeconds;
    slipBy(keepsPlace ? earlier.playedBy(sceneSeconds) - playedBy(sceneSeconds) : 0);
    edited = earlier.edited || earlier.speed != speed || earlier.source->pitchSemitones != source->pitchSemitones ||
             earlier.source->morph != source->morph;
    for (const std::unique_ptr<VoicePart> &each : parts) {
        for (const std::unique_ptr<VoicePart> &other : earlier.parts) {
            const VoicePart &before = *other;
            if (VoicePart &now = *each; typeid(now) == typeid(before)) {
                now.continueFrom(before);
            }
        }
    }
}

void Voice::reset() noexcept
{
    leadSeconds = source->offsetSeconds;
    slipBy(0);
    edited = false;
    rekey(key);
    for (const std::unique_ptr<VoicePart> &each : parts) {
        each->reset();
    }
}

} // namespace sough
