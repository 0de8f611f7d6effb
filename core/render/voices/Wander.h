#pragma once

#include "core/dsp/Random.h"
#include "core/models/Envelope.h"

namespace sough {

/// One place at which a sound is being read.
struct Cue {
    /// The time in the sound less the time played.
    double shiftSeconds = 0;
    /// A share of the power.
    float weight = 0;
    /// Counts loops or passages, so that each can differ from the last.
    std::int32_t pass = 0;
    /// The chance that a crackle sounds. A crossfade thins them out, since softer ones would be another sound.
    float chance = 1;
};

/// Endless playback: passages of the sound, of uneven length and from all over it, joined by crossfades.
/// Every other passage is placed by its number alone. Each of those between is the best of a few candidates at meeting
/// the levels of both its neighbours, so swells carry on across the joins and yet no choice depends on a long history.
class Wander {
public:
    /// `envelope` must outlive it.
    Wander(const Envelope &envelope, RandomKey key) noexcept;

    /// The second cue has no weight outside a crossfade.
    std::array<Cue, 2> cuesAt(double playedSeconds) noexcept;

private:
    double joinSeconds(std::int32_t pass) const noexcept;
    double candidateShift(std::int32_t pass, double placeFraction) const noexcept;
    double freeShift(std::int32_t pass) const noexcept;
    double shift(std::int32_t pass) const noexcept;
    double mismatch(std::int32_t pass, double shiftBefore, double shiftAfter) const noexcept;
    void enter(double playedSeconds) noexcept;

    const Envelope *m_envelope;
    RandomKey m_key;
    double m_passageSeconds;
    double m_fadeSeconds;

    /// From the start of the fade into the present passage until the start of the fade out of it.
    double m_fromSeconds = 0;
    double m_untilSeconds = 0;
    Cue m_previous;
    Cue m_present;
};

} // namespace sough
