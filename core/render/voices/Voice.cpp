#include "core/render/voices/Voice.h"

#include "core/render/voices/LevelKernels.h"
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

} // namespace

std::optional<double> placeOf(Playhead &playhead, PlayedSpan span) noexcept
{
    const Cues cues = playhead.cuesFor(span);
    if (cues.count == 0) {
        return std::nullopt;
    }
    return span.middleSeconds() + std::ranges::max_element(cues, {}, &Cue::weight)->courseShiftSeconds();
}

PlayedSound::PlayedSound(const SoundPtr &forwards, const Source &source, double pace, RandomKey randomKey)
    : sound(source.reverse ? backwards(*forwards) : forwards),
      layers(&sound->layers()),
      layersAreHeard(sound->hasEditableLayers()),
      timeScale(pace),
      key(randomKey),
      playhead(*layers, source.playback, source.offsetSeconds * pace, key),
      shares(&sound->attachments().get<Shares>(*layers))
{
}

Voice::Voice(SourcePtr from, std::uint64_t seed, std::shared_ptr<Slip> liveSlip, bool playsSounds)
    : bed(&from->sound->layers().bed),
      startSeconds(from->startSeconds),
      leadSeconds(from->offsetSeconds),
      speed(1 / from->stretch.valueAt(0)),
      key(childKey(childKey(seed, 0), from->id)),
      id(from->id),
      gainFollowsPlace(from->gainDb.followsPlace()),
      bends(!from->stretch.isConstant() || !from->pitchSemitones.isConstant() ||
            (from->morphs() && !from->morph.isConstant())),
      source(std::move(from)),
      m_slip(std::move(liveSlip))
{
    if (m_slip) {
        const std::shared_ptr<Source> copy = std::make_shared<Source>(*source);
        m_liveSource = copy.get();
        source = copy;
    }
    const Source &own = *source;
    if (!own.stretch.isConstant()) {
        clock = std::make_unique<SoundClock>(own.stretch, startSeconds);
    }
    if (!own.equaliser.points.empty()) {
        equaliser = std::make_unique<const FineValues>(own.equaliser.powerGains<FineValues>());
    }
    if (own.sound->hasEditableLayers() && own.sound->layers().isPlain() && !equaliser && !own.morphs() &&
        !own.reverse) {
        playhead.emplace(own.sound->layers(), own.playback, own.offsetSeconds, key);
    }
    classify();
    // A live voice may yet be given a pitch.
    if (!playsSounds || (isPlain && !m_slip)) {
        return;
    }
    const bool morphs = own.morphs() && morphProblem(*own.sound, *own.morphTo).empty();
    sounds.reserve(morphs ? 2 : 1);
    sounds.emplace_back(own.sound, own, 1, key);
    if (morphs) {
        const double pace =
            own.playback == Playback::Once ? own.morphTo->durationSeconds() / bed->durationSeconds() : 1;
        sounds.emplace_back(own.morphTo, own, pace, childKey(key, -1));
    }
    longBands = static_cast<std::uint8_t>(
        std::min({sounds.front().layers->longBands, sounds.back().layers->longBands, kMostLongBands}));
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
        std::ranges::transform(powers, *equaliser, powers.begin(), std::multiplies());
    }
    applyPath(powers, placements.gainDb[index], placements.airMetres[index]);
}

std::optional<double> Voice::soundSecondsAt(double sceneSeconds) noexcept
{
    if (Playhead *const heard = playhead ? &*playhead : sounds.empty() ? nullptr : &sounds.front().playhead) {
        return placeOf(
            *heard, {.fromSeconds = playedBy(sceneSeconds), .untilSeconds = playedBy(sceneSeconds + kInstantSeconds)});
    }
    return parts.empty() ? std::nullopt : parts.front()->soundSecondsAt(*this, sceneSeconds);
}

void Voice::classify() noexcept
{
    keepsImage = !source->image.is(0) && source->uses(kImageField);
    isPlain = playhead && source->pitchSemitones.is(0) && !keepsImage;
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
    const bool keepsPlace = earlier.startSeconds == startSeconds && sceneSeconds > startSeconds &&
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
    for (const std::unique_ptr<VoicePart> &each : parts) {
        each->reset();
    }
}

} // namespace sough
