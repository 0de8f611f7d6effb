#pragma once

#include "core/render/voices/Patches.h"

namespace sough {

/// One place at which a sound is being read.
struct Cue {
    /// The time in the sound less the time played.
    double shiftSeconds = 0;
    /// A share of the power.
    float weight = 0;
    /// Counts loops or passages, so that each can differ from the last.
    std::int32_t pass = 0;
    /// The chance that an event sounds. A crossfade thins them out, since softer ones would be another sound.
    float chance = 1;
    /// The part of the shift that a patch has added.
    float patchSeconds = 0;

    /// The shift for what lasts and would break at a patch, such as a tone.
    double courseShiftSeconds() const noexcept { return shiftSeconds - patchSeconds; }
};

/// Endless playback: passages of uneven length from all over the usable parts, joined by crossfades.
/// Every other passage is placed by its number alone. Each of those between is the best of a few candidates at meeting
/// the levels of both its neighbours, so swells carry on across the joins and yet no choice depends on a long history.
///
/// A sound with usable parts set is also matched band by band, fades no longer than a join needs, and has patches if it
/// has events. Any other keeps the course that format 1 gave it.
class Wander {
public:
    /// Both must outlive it.
    Wander(const Layers &layers, const Circuit &circuit, RandomKey key) noexcept;

    /// The second cue has no weight outside a crossfade.
    std::array<Cue, 2> cuesAt(double playedSeconds) noexcept;

private:
    /// From the start of the fade into a passage until the start of the fade out of it.
    struct Passage {
        TimeRange range = {};
        double fadeSeconds = 0;
        double shiftSeconds = 0;
        double shiftBeforeSeconds = 0;
        std::int32_t pass = 0;
    };
    /// The part of a patch's cell that one passage has to itself.
    struct Cell {
        TimeRange range = {};
        Patch patch = {};
    };

    double joinSeconds(std::int32_t pass) const noexcept;
    double candidateShift(std::int32_t pass, double placeFraction) const noexcept;
    double freeShift(std::int32_t pass) const noexcept;
    double shift(std::int32_t pass) const noexcept;
    double mismatch(std::int32_t pass, double shiftBefore, double shiftAfter) const noexcept;
    double fadeSeconds(double join, double shiftBefore, double shiftAfter) const noexcept;
    const Passage &passageAt(double playedSeconds) noexcept;
    const Patch &patchAt(double playedSeconds, const Passage &passage) noexcept;

    const Layers *m_layers;
    const Circuit *m_circuit;
    RandomKey m_key;
    double m_passageSeconds;
    double m_longestFadeSeconds;
    bool m_isFine;
    bool m_hasPatches;

    /// The latest few, since chirps are read well before and after the present. A place follows from the number.
    std::array<Passage, 2> m_passages{};
    std::array<Cell, 4> m_cells{};
};

} // namespace sough
