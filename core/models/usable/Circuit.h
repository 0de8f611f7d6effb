#pragma once

#include "core/models/Layers.h"

namespace sough {

/// The usable parts as playback takes them: a little short of what is excluded, and joined into a loop by crossfades.
/// All but construction suits the audio thread.
class Circuit {
public:
    struct Leg {
        /// In the sound.
        TimeRange range;
        /// In the loop: when the fade into it starts, and how long that lasts.
        double startSeconds = 0;
        double fadeSeconds = 0;
    };

    /// If nothing is excluded it is the whole sound, which loops without a crossfade.
    explicit Circuit(const Layers &layers);

    /// At least one.
    std::span<const Leg> legs() const noexcept { return m_legs; }
    double loopSeconds() const noexcept { return m_loopSeconds; }
    /// The last that has started by a time in the loop, and the last that has by a time in the sound, or the first.
    std::size_t legInLoop(double seconds) const noexcept;
    std::size_t legInSound(double seconds) const noexcept;

    /// Their lengths together.
    double usableSeconds() const noexcept { return m_usableSeconds; }
    /// The greatest length such that most of the usable time lies in legs at least that long.
    double roomSeconds() const noexcept { return m_roomSeconds; }
    /// The start of a stretch that is no longer than roomSeconds(). It is centred on `fraction` of the way through
    /// the legs that have such room, as far as it fits into its leg.
    double place(double fraction, double lengthSeconds) const noexcept;

private:
    /// A leg that has room.
    struct Room {
        TimeRange range;
        /// The length of all such legs before it.
        double beforeSeconds;
    };

    void findRooms();

    std::vector<Leg> m_legs;
    std::vector<Room> m_rooms;
    double m_loopSeconds = 0;
    double m_usableSeconds = 0;
    double m_roomSeconds = 0;
};

} // namespace sough
