#pragma once

#include "core/scene/Scene.h"

namespace sough {

/// Says which repeat of a source a voice holds. The source's voices take its repeats in turn, so which one that is
/// depends on the time alone. All but construction suits the audio thread.
class Repeater {
public:
    /// `played` is a copy of the source that outlives it. It is given the voice's first repeat.
    Repeater(std::shared_ptr<const Source> source, std::uint64_t seed, std::size_t seat, Source &played);

    /// True if `played` has become another repeat.
    bool moveTo(double sceneSeconds) noexcept
    {
        return (sceneSeconds < m_fromSeconds || sceneSeconds >= m_untilSeconds) && find(sceneSeconds);
    }

    std::uint64_t key() const noexcept;
    /// As shapeRepeat() returns it.
    double turnDeg() const noexcept { return m_turnDeg; }

private:
    bool find(double sceneSeconds) noexcept;
    void hold(std::int64_t repeat) noexcept;

    std::shared_ptr<const Source> m_source;
    Source &m_played;
    std::uint64_t m_seed;
    std::int64_t m_seat;
    std::int64_t m_seatCount;
    std::int64_t m_repeat = 0;
    double m_fromSeconds = 0;
    double m_untilSeconds = 0;
    double m_turnDeg = 0;
};

} // namespace sough
