#include "core/render/voices/Voice.h"

#include "core/models/rolling/RollingSound.h"
#include "core/models/texture/TextureSound.h"
#include "core/render/kinds/contacts/ContactQueue.h"
#include "core/render/voices/LevelKernels.h"
#include "core/render/kinds/texture/TextureVoice.h"
#include "core/transform/Transform.h"
#include <mutex>

namespace sough {
namespace {

std::shared_ptr<const Shares> sharesOf(const Layers &layers, SharesCache &cache)
{
    std::shared_ptr<const Shares> &shares = cache[&layers];
    if (!shares) {
        shares = std::make_shared<const Shares>(
            Shares{.bed = layers.sharesOf(Layer::Bed), .crackles = layers.sharesOf(Layer::Crackles)});
    }
    return shares;
}

/// Made once for all the voices that play it, and kept for as long as one does.
SoundPtr backwards(const SoundPtr &sound)
{
    static std::mutex mutex;
    static std::map<std::weak_ptr<const Sound>, std::weak_ptr<const Sound>, std::owner_less<>> made;
    const std::scoped_lock lock(mutex);
    std::erase_if(made, [](const auto &entry) { return entry.second.expired(); });
    SoundPtr result = made[sound].lock();
    if (!result) {
        Transformation transformation;
        transformation.reverse = true;
        // A texture in a played is a morph that is refused.
        result = TextureSound::of(*sound) != nullptr ? sound : transformed(*sound, transformation);
        made[sound] = result;
    }
    return result;
}

} // namespace

PlayedSound::PlayedSound(const SoundPtr &forwards, const Source &source, double pace, RandomKey randomKey, SharesCache &cache)
    : sound(source.reverse ? backwards(forwards) : forwards),
      layers(&sound->layers()),
      rolling(RollingSound::of(*sound)),
      timeScale(pace),
      key(randomKey),
      playhead(layers->bed, source.playback, source.offsetSeconds * pace, key),
      shares(sharesOf(*layers, cache)),
      hasCrackles(!layers->crackles.empty() && layers->powerGain(Layer::Crackles) > 0),
      partialGain(layers->partials.empty() ? 0 : layers->powerGain(Layer::Partials)),
      phases(2 * layers->partials.slotCount())
{
}

Voice::Voice(const Source &from, std::uint64_t seed, SharesCache &cache)
    : bed(&from.sound->layers().bed),
      startSeconds(from.startSeconds),
      leadSeconds(from.offsetSeconds),
      speed(1 / from.stretch.valueAt(0)),
      clock(from.stretch.isConstant() ? nullptr : std::make_unique<SoundClock>(from.stretch, from.startSeconds)),
      key(childKey(childKey(seed, 0), from.id)),
      gainFollowsPlace(from.gainDb.followsPlace()),
      isPlain(from.sound->layers().isPlain() && from.pitchSemitones.is(0) && from.equaliser.points.empty() &&
              !from.morphs() && !from.reverse && TextureSound::of(*from.sound) == nullptr && RollingSound::of(*from.sound) == nullptr),
      bends(clock || !from.pitchSemitones.isConstant() || (from.morphs() && !from.morph.isConstant())),
      playhead(*bed, isPlain ? from.playback : Playback::Once, from.offsetSeconds, key),
      source(&from)
{
    if (isPlain) {
        return;
    }
    if (!from.equaliser.points.empty()) {
        equaliser = std::make_unique<const FineValues>(from.equaliser.powerGains<FineValues>());
    }
    if (TextureSound::of(*from.sound) != nullptr) {
        texture = std::make_shared<TextureVoice>(from, seed, key);
        return;
    }
    sounds.reserve(from.morphs() ? 2 : 1);
    sounds.emplace_back(from.sound, from, 1, key, cache);
    if (from.morphs()) {
        const double pace =
            from.playback == Playback::Once ? from.morphTo->durationSeconds() / bed->durationSeconds() : 1;
        sounds.emplace_back(from.morphTo, from, pace, childKey(key, -1), cache);
    }
    longBands = static_cast<std::uint8_t>(
        std::min({sounds.front().layers->longBands, sounds.back().layers->longBands, kMostLongBands}));
    hasCrackles = sounds.front().hasCrackles || sounds.back().hasCrackles;
    hasPartials = sounds.front().partialGain + sounds.back().partialGain > 0;
    if (sounds.front().rolling != nullptr || sounds.back().rolling != nullptr) {
        contacts = std::make_shared<ContactQueue>(*this);
    }
}

Timbre Voice::timbreAt(const Placements &placements, std::size_t index, double seconds) const noexcept
{
    return {.pitchRatio = source->pitchSemitones.is(0)
                              ? 1
                              : pitchRatio(placements.valueOf(source->pitchSemitones, index, seconds)),
            .morph = sounds.size() > 1 ? placements.valueOf(source->morph, index, seconds) : 0};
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

void Voice::continueFrom(const Voice &earlier) noexcept
{
    edited = earlier.edited || earlier.speed != speed || earlier.source->pitchSemitones != source->pitchSemitones ||
             earlier.source->morph != source->morph;
    if (texture && earlier.texture) {
        texture->continueFrom(*earlier.texture);
    }
    for (std::size_t side = 0; side < std::min(sounds.size(), earlier.sounds.size()); ++side) {
        std::vector<PartialPhase> &phases = sounds[side].phases;
        std::copy_n(earlier.sounds[side].phases.begin(), std::min(phases.size(), earlier.sounds[side].phases.size()),
                    phases.begin());
    }
    if (contacts && earlier.contacts) {
        contacts->continueFrom(*earlier.contacts);
    }
}

void Voice::reset() noexcept
{
    leadSeconds = source->offsetSeconds;
    edited = false;
    if (contacts) {
        contacts->reset();
    }
    for (PlayedSound &played : sounds) {
        std::ranges::fill(played.phases, PartialPhase{});
    }
}

} // namespace sough
