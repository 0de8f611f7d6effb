#pragma once

#include "core/render/voices/Placements.h"
#include "core/render/voices/Playhead.h"
#include "core/render/voices/Repeater.h"
#include "core/render/voices/VoiceEqualiser.h"
#include "core/scene/generator/Performance.h"

#include <atomic>
#include <span>

namespace sough {

struct Voice;
using SourcePtr = std::shared_ptr<const Source>;

/// Layers::sharesOf() a sound. Its many voices have one copy, which the sound keeps.
struct Shares {
    explicit Shares(const Layers &layers) : bed(layers.sharesOf(Layer::Bed)), crackles(layers.sharesOf(Layer::Crackles))
    {
    }

    FineValues bed;
    FineValues crackles;
};

constexpr double kInstantSeconds = 1e-4;

/// Where in its sound the strongest cue is, if there is one.
std::optional<double> placeOf(Playhead &playhead, PlayedSpan span) noexcept;

/// One of the two sounds that a voice can be between.
struct PlayedSound {
    /// `pace` is how many of its seconds go by for each that the voice plays. `source` must outlive it.
    PlayedSound(const Source &source, bool isMorph, double pace, RandomKey randomKey);

    PlayedSpan own(PlayedSpan span) const noexcept
    {
        return {.fromSeconds = span.fromSeconds * timeScale, .untilSeconds = span.untilSeconds * timeScale};
    }

    /// The sound as it is played: backwards, if the source says so and it is not live.
    SoundPtr sound;
    const Layers *layers;
    /// If not, they only picture it.
    bool layersAreHeard;
    double timeScale;
    RandomKey key;
    Playhead playhead;
    const Shares *shares;
    /// Of a live preset, which is heard through this and not through its layers and playhead.
    std::unique_ptr<Performance> performance;
};

/// What one kind keeps for one voice. All but construction suits the audio thread.
class VoicePart {
public:
    virtual ~VoicePart() = default;

    /// Takes over from the part of the same class in the voice that this one replaces.
    virtual void continueFrom(const VoicePart & /*earlier*/) noexcept {}
    /// After a live change of a number.
    virtual void retune(const Voice & /*voice*/) noexcept {}
    /// After a seek.
    virtual void reset() noexcept {}
    /// For a part that has a playhead of its own: where in the sound it is, if it is sounding.
    virtual std::optional<double> soundSecondsAt(const Voice & /*voice*/, double /*sceneSeconds*/) noexcept
    {
        return std::nullopt;
    }
};

/// The automated numbers that change what a voice sounds like, at one instant.
struct Timbre {
    double pitchRatio = 1;
    double morph = 0;
    double image = 0;
};

/// How far live changes of stretch have moved a playhead from where the scene alone would put it, in seconds of the
/// sound. The audio thread writes it.
using Slip = std::atomic<double>;

/// A source has a seat for each of its repeats that can sound at once, and a voice in each.
struct VoiceId {
    std::uint32_t source = 0;
    std::uint8_t seat = 0;

    std::strong_ordering operator<=>(const VoiceId &) const = default;
};

/// A source made ready to render. Make and free it off the audio thread; swapping two does neither.
/// A plain envelope needs only the members before `source`.
struct Voice {
    Voice() = default;
    /// `from` has a sound. With `liveSlip` the voice copies the source, so that set() can change its numbers.
    /// Without `playsSounds` it has no `sounds`: a kind plays the whole source in its own way.
    Voice(SourcePtr from, std::uint64_t seed, std::size_t ownSeat, std::shared_ptr<Slip> liveSlip, bool playsSounds);

    VoiceId bankId() const noexcept { return {.source = id, .seat = seat}; }
    Stage stageFor(const Listener &listener) const noexcept
    {
        return {.listener = listener,
                .clock = clock.get(),
                .startSeconds = startSeconds,
                .leadSeconds = leadSeconds,
                .speed = speed};
    }

    /// Takes up the repeat that it holds at that time. True if that is another.
    bool cue(double sceneSeconds) noexcept;

    double playedBy(double sceneSeconds) const noexcept
    {
        return leadSeconds + (clock ? clock->playedBy(sceneSeconds) : (sceneSeconds - startSeconds) * speed);
    }

    PlayedSpan spanOf(const Hop &hop) const noexcept
    {
        return {.fromSeconds = playedBy(hop.fromSeconds), .untilSeconds = playedBy(hop.untilSeconds)};
    }

    /// Null if it has none of that class.
    template <class Part> Part *part() const noexcept
    {
        for (const std::unique_ptr<VoicePart> &each : parts) {
            if (const VoicePart &candidate = *each; typeid(candidate) == typeid(Part)) {
                return static_cast<Part *>(each.get());
            }
        }
        return nullptr;
    }

    /// Once it has been placed: adds its fades, and a gain that follows its place, and sets its equaliser.
    /// False if it has ended, or faded to nothing.
    bool shape(const ListenerPose &scene, double seconds, std::size_t index, Placements &placements) noexcept;
    /// For PieceFilter::setPath().
    const FineValues *equaliserGains() const noexcept { return equaliser ? &equaliser->powerGains() : nullptr; }
    /// The factor on power that one of the source's layer gains gives.
    float layerGain(Curve Source::*field, const Placements &placements, std::size_t index,
                    double seconds) const noexcept
    {
        const Curve &gainDb = (*source).*field;
        return gainDb.is(0) ? 1 : static_cast<float>(powerFromDb(placements.valueOf(gainDb, index, seconds)));
    }

    Timbre timbreAt(const Placements &placements, std::size_t index, double seconds) const noexcept;
    /// Takes a sound's fine band powers to the listener: through pitch, equaliser, gain and air.
    void carry(FineValues &powers, const Timbre &timbre, const Placements &placements,
               std::size_t index) const noexcept;
    /// Where it is in its sound as that is played, if it is sounding.
    std::optional<double> soundSecondsAt(const Listener &listener, double sceneSeconds) noexcept;

    /// Changes a number of a live voice. `sceneSeconds` is the time that playback has got to, if it is running: a new
    /// stretch then changes the playhead's speed and not its place, and a new pitch bends a tone without breaking it.
    void set(Curve Source::*field, double value, std::optional<double> sceneSeconds) noexcept;
    /// The same for a voice that replaces another in mid-playback.
    void continueFrom(const Voice &earlier, double sceneSeconds) noexcept;
    /// Forgets all that live edits have left, so that playback is again just as an export.
    void reset() noexcept;

    const Envelope *bed = nullptr;
    double startSeconds = 0;
    /// The offset and the slip.
    double leadSeconds = 0;
    double speed = 1;
    /// Only where the stretch is automated.
    std::unique_ptr<SoundClock> clock;
    RandomKey key = 0;
    std::uint32_t id = 0;
    /// It has a use for shape().
    bool needsShaping = false;
    bool isPlain = false;
    /// One of its sounds has an image, and the source keeps some of it.
    bool keepsImage = false;
    /// Its pitch or pace is automated, or has been changed live, so phases are no closed form of time.
    bool bends = false;
    bool edited = false;
    /// Of a voice that is plain, or would be at its own pitch and without its image.
    std::optional<Playhead> playhead;

    SourcePtr source;
    /// Its sound, then the one that it morphs to.
    std::vector<PlayedSound> sounds;
    /// Null if it would be flat.
    std::unique_ptr<VoiceEqualiser> equaliser;
    std::vector<std::unique_ptr<VoicePart>> parts;
    /// Of a source with `every` or `vary`.
    std::unique_ptr<Repeater> repeater;
    std::uint8_t seat = 0;
    /// A bit for each kind that has something to emit for it.
    std::uint8_t kinds = 0;
    std::uint8_t longBands = 0;
    /// A seek must replay its past.
    bool hasHistory = false;
    /// About how many plain voices could be rendered in its time.
    std::uint32_t cost = 1;

private:
    /// Works out isPlain and keepsImage.
    void classify() noexcept;
    void slipBy(double seconds) noexcept;
    void rekey(RandomKey newKey) noexcept;
    /// Played once, its morph is fitted to the length of its sound.
    double morphPace() const;

    /// `source` again, if it is the voice's own.
    Source *m_liveSource = nullptr;
    std::shared_ptr<Slip> m_slip;
    /// Of all its repeats together. An infinite end is left to the scene.
    Fades m_fades;
};

} // namespace sough
