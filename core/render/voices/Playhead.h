#pragma once

#include "core/render/voices/Wander.h"
#include "core/scene/Scene.h"

namespace sough {

/// A stretch of the time that a source has played, its offset included.
struct PlayedSpan {
    double fromSeconds = 0;
    double untilSeconds = 0;

    double middleSeconds() const noexcept { return (fromSeconds + untilSeconds) / 2; }
    double lengthSeconds() const noexcept { return untilSeconds - fromSeconds; }
};

/// The stretch of the scene's time that a frame stands for. One ends exactly where the next begins.
struct Hop {
    Hop(std::int64_t frameIndex, double hopSeconds) noexcept
        : index(frameIndex),
          seconds(static_cast<double>(frameIndex) * hopSeconds),
          fromSeconds((static_cast<double>(frameIndex) - 0.5) * hopSeconds),
          untilSeconds((static_cast<double>(frameIndex) + 0.5) * hopSeconds)
    {
    }

    std::int64_t index;
    double seconds;
    double fromSeconds;
    double untilSeconds;
};

struct Cues {
    std::array<Cue, 3> items;
    std::size_t count = 0;

    const Cue *begin() const noexcept { return items.data(); }
    const Cue *end() const noexcept { return items.data() + count; }

    void add(const Cue &cue, float scale = 1) noexcept
    {
        if (cue.weight * scale > 0) {
            items[count] = cue;
            items[count++].weight *= scale;
        }
    }
};

/// Says where in its sound a source is, from how long it has played. But for `once`, it keeps to the usable parts: a
/// loop goes round them, and `extend` keeps the sound's own time, with endless playback in the place of the rest.
class Playhead {
public:
    /// `layers` must outlive it.
    Playhead(const Layers &layers, Playback playback, double offsetSeconds, RandomKey key);

    /// A span that is partly before the entry or past the end weighs as much as the part that is not.
    /// Most spans lie inside the same pass as the last one, and have its one cue. Null for the others.
    const Cue *plainCue(PlayedSpan span) const noexcept
    {
        return span.fromSeconds >= m_plainFromSeconds && span.untilSeconds <= m_plainUntilSeconds ? &m_plain : nullptr;
    }

    Cues cuesFor(PlayedSpan span) noexcept
    {
        if (plainCue(span) != nullptr) {
            Cues cues;
            cues.items[cues.count++] = m_plain;
            return cues;
        }
        return findCues(span);
    }

    double offsetSeconds() const noexcept { return m_offsetSeconds; }

private:
    Cues findCues(PlayedSpan span) noexcept;
    void addPass(PlayedSpan span, double pass, Cues &cues) noexcept;
    void addLegs(const Circuit &circuit, double playedSeconds, float entered, Cues &cues) noexcept;
    /// For `extend`: the share of the power that is not the sound at its own time.
    float wanderingAt(double playedSeconds) noexcept;
    void setPlain(const Cue &cue, double fromSeconds, double untilSeconds) noexcept;

    double m_plainFromSeconds = 0;
    double m_plainUntilSeconds = -1;
    Cue m_plain;
    double m_durationSeconds;
    double m_offsetSeconds;
    Playback m_playback;
    /// Null if it only plays the whole sound through, once or in a loop.
    std::unique_ptr<const Circuit> m_circuit;
    std::unique_ptr<Wander> m_wander;
};

} // namespace sough
