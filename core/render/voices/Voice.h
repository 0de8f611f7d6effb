#pragma once

#include "core/render/voices/Placements.h"
#include "core/render/voices/Playhead.h"
#include "core/scene/SoundClock.h"

#include <map>

namespace sough {

class ContactQueue;
class RollingSound;
class TextureVoice;

/// What a partial's phase has to remember from hop to hop while its pitch is being bent.
struct PartialPhase {
    RandomKey owner = 0;
    std::int64_t hopIndex = 0;
    double turns = 0;
    float hz = 0;
    float slipTurns = 0;
};

/// Layers::sharesOf() a sound. Its many sources have one copy, through the cache.
struct Shares {
    FineValues bed;
    FineValues crackles;
};
using SharesCache = std::map<const Layers *, std::shared_ptr<const Shares>>;

/// One of the two sounds that a voice can be between.
struct PlayedSound {
    /// `pace` is how many of its seconds go by for each that the voice plays.
    PlayedSound(const SoundPtr &forwards, const Source &source, double pace, RandomKey randomKey, SharesCache &cache);

    PlayedSpan own(PlayedSpan span) const noexcept
    {
        return {.fromSeconds = span.fromSeconds * timeScale, .untilSeconds = span.untilSeconds * timeScale};
    }

    /// The sound as it is played: backwards, if the source says so.
    SoundPtr sound;
    const Layers *layers;
    /// If the sound is one. Its layers are then silent.
    const RollingSound *rolling;
    double timeScale;
    RandomKey key;
    Playhead playhead;
    std::shared_ptr<const Shares> shares;
    bool hasCrackles;
    float partialGain;
    /// Two for each slot, since two passes can sound at once.
    std::vector<PartialPhase> phases;
};

/// The automated numbers that change what a voice sounds like, at one instant.
struct Timbre {
    double pitchRatio = 1;
    double morph = 0;
};

/// A source made ready to render. A plain envelope needs only the members before `sounds`.
struct Voice {
    /// `from` has a sound, and must outlive the voice.
    Voice(const Source &from, std::uint64_t seed, SharesCache &cache);

    double playedBy(double sceneSeconds) const noexcept
    {
        return leadSeconds + (clock ? clock->playedBy(sceneSeconds) : (sceneSeconds - startSeconds) * speed);
    }

    PlayedSpan spanOf(const Hop &hop) const noexcept
    {
        return {.fromSeconds = playedBy(hop.fromSeconds), .untilSeconds = playedBy(hop.untilSeconds)};
    }

    Timbre timbreAt(const Placements &placements, std::size_t index, double seconds) const noexcept;
    /// Takes a sound's fine band powers to the listener: through pitch, equaliser, gain and air.
    void carry(FineValues &powers, const Timbre &timbre, const Placements &placements,
               std::size_t index) const noexcept;
    /// After a live edit: the phases of its partials, the contacts that still ring, and takes to stand in.
    void continueFrom(const Voice &earlier) noexcept;
    /// Forgets all that live edits have left.
    void reset() noexcept;

    const Envelope *bed;
    double startSeconds;
    /// The offset, and whatever a live change of stretch has added to keep the playhead where it was.
    double leadSeconds;
    double speed;
    /// Only where the stretch is automated.
    std::unique_ptr<const SoundClock> clock;
    RandomKey key;
    bool gainFollowsPlace;
    bool isPlain;
    bool hasCrackles = false;
    bool hasPartials = false;
    /// Its pitch or pace changes, by automation or by a live edit, so its partials' phases are no closed form of time.
    bool bends;
    bool edited = false;
    std::uint8_t longBands = 0;
    /// Of a plain voice. The others have one in each played.
    Playhead playhead;
    const Source *source;

    /// Its sound, then the one that it morphs to.
    std::vector<PlayedSound> sounds;
    /// The equaliser's factors on power, unless it is flat.
    std::unique_ptr<const FineValues> equaliser;
    /// Of a statistical texture, which has no sounds.
    std::shared_ptr<TextureVoice> texture;
    /// If a played is a rolling sound.
    std::shared_ptr<ContactQueue> contacts;
};

} // namespace sough
