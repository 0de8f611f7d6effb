#pragma once

#include "core/render/kinds/texture/TakeSet.h"
#include "core/render/voices/Voice.h"

namespace sough {

/// One place in a take set that a frame is read from.
struct TakeReading {
    TakeSet *takeSet;
    std::size_t slot;
    /// The place in the take less the time played, in frames at the reference rate.
    std::int64_t shiftFrames;
    /// A share of the power.
    float weight;
};

/// Says which takes a source plays, and where in them. All but construction suits the audio thread.
/// Stretch, pitch and morph change the statistics, so each value needs a take set of its own. One that is automated
/// gets a ladder of take sets over its range, and fades from rung to rung.
class TextureVoice final : public VoicePart {
public:
    /// Two rungs, three cues, and two blocks for each.
    using TakeReadings = std::array<TakeReading, 12>;

    /// `source` has a texture. If it asks for something that means nothing, the plain sound is played.
    TextureVoice(const Source &source, std::uint64_t seed, RandomKey key);

    /// Why the source cannot be played as it asks. Empty if it can.
    const std::string &problem() const noexcept { return m_problem; }
    const std::vector<TakeSetPtr> &takeSets() const noexcept { return m_takeSets; }
    /// Null unless there is a ladder.
    const Curve *automated() const noexcept { return m_automated; }
    /// A take's time goes by at its own pace, so this turns the source's offset into that time.
    double stretch() const noexcept { return m_stretch; }

    /// Every secondary of every source is a reader, and no two hear the same waveform.
    std::uint64_t readerFor(std::size_t secondary) const noexcept { return m_firstReader + secondary; }
    /// Whether it may be reading just what another is, and so has to scatter its phases.
    bool sharesTakes(std::uint64_t reader) const noexcept;

    std::optional<double> soundSecondsAt(const Voice &voice, double sceneSeconds) noexcept override;
    /// After a live edit, what the source played before goes on until there is something new.
    void continueFrom(const VoicePart &part) noexcept override;
    /// The best that there is for a reading, or null.
    const Take *takeFor(const TakeReading &reading) const noexcept;

    /// `value` is that of automated(). Returns those of `room` that it has filled.
    std::span<const TakeReading> read(PlayedSpan span, double value, std::uint64_t reader, TakeReadings &room) noexcept;

private:
    double heightOf(double value) const noexcept { return m_inOctaves ? std::log2(value) : value; }
    void buildLadder(const Source &source, std::uint64_t seed);
    TakeReading *readSteady(TakeSet &takeSet, double seconds, std::uint64_t reader, float weight,
                            TakeReading *next) const noexcept;
    TakeReading *readTimeline(TakeSet &takeSet, double seconds, const Cue &cue, std::uint64_t reader,
                              TakeReading *next) const noexcept;

    std::string m_problem;
    std::vector<TakeSetPtr> m_takeSets;
    TakeSetPtr m_standIn;
    const Curve *m_automated = nullptr;
    /// Of stretch, whose rungs are evenly spaced in ratio.
    bool m_inOctaves = false;
    double m_lowestHeight = 0;
    double m_rungStep = 1;
    double m_stretch = 1;
    std::uint64_t m_firstReader;
    /// Stands for a sound that has no time line, and gives the playhead its length.
    std::optional<Layers> m_length;
    std::unique_ptr<Playhead> m_playhead;
    /// Passes up to this one play the same variant, so that a sound heard once through needs no other.
    std::int32_t m_lastFirstPass = 0;
};

} // namespace sough
