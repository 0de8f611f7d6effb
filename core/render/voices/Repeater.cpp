#include "core/render/voices/Repeater.h"

#include "core/scene/Repeats.h"

namespace sough {

Repeater::Repeater(std::shared_ptr<const Source> source, std::uint64_t seed, std::size_t seat, Source &played)
    : m_source(std::move(source)),
      m_played(played),
      m_seed(seed),
      m_seat(static_cast<std::int64_t>(seat)),
      m_seatCount(static_cast<std::int64_t>(overlapOf(*m_source)))
{
    hold(m_seat);
}

std::uint64_t Repeater::key() const noexcept
{
    return keyOfRepeat(*m_source, m_seed, m_repeat);
}

void Repeater::hold(std::int64_t repeat) noexcept
{
    m_repeat = repeat;
    m_turnDeg = shapeRepeat(*m_source, m_seed, repeat, m_played);
    m_fromSeconds = repeat == m_seat ? -HUGE_VAL : m_played.startSeconds - kRepeatLeadSeconds;
    m_untilSeconds =
        m_source->repeats() ? startOfRepeat(*m_source, m_seed, repeat + m_seatCount) - kRepeatLeadSeconds : HUGE_VAL;
}

bool Repeater::find(double sceneSeconds) noexcept
{
    const std::int64_t before = m_repeat;
    const std::int64_t latest = std::max(repeatAt(*m_source, m_seed, sceneSeconds + kRepeatLeadSeconds), m_seat);
    hold(latest - (latest - m_seat) % m_seatCount);
    // Rounding can leave the time just outside, and the bounds are what decides.
    if (sceneSeconds < m_fromSeconds || sceneSeconds >= m_untilSeconds) {
        hold(m_repeat + (sceneSeconds < m_fromSeconds ? -m_seatCount : m_seatCount));
    }
    return m_repeat != before;
}

} // namespace sough
