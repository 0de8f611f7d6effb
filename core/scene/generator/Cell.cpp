#include "core/scene/generator/Cell.h"

#include "core/dsp/Units.h"

namespace sough {

double Swell::powerDuring(double fromSeconds, double untilSeconds) const noexcept
{
    const double fallFrom = std::max(fromSeconds - attackSeconds, 0.0);
    const double fallUntil = std::min(untilSeconds - attackSeconds, kLifeDecays * decaySeconds);
    double energy = 0;
    if (fallUntil > fallFrom) {
        energy = decaySeconds * (std::exp(-fallFrom / decaySeconds) - std::exp(-fallUntil / decaySeconds));
    }
    const double riseFrom = std::max(fromSeconds, 0.0);
    if (const double riseUntil = std::min(untilSeconds, attackSeconds); riseUntil > riseFrom) {
        const double amplitude = raisedCosine((riseFrom + riseUntil) / (2 * attackSeconds));
        energy += amplitude * amplitude * (riseUntil - riseFrom);
    }
    return energy > 0 ? powerFromDb(levelDb) * energy / (untilSeconds - fromSeconds) : 0;
}

void Cell::add(double seconds, const Crack &crack, double place) noexcept
{
    keep({.seconds = seconds, .endSeconds = seconds, .place = place, .shape = crack});
}

void Cell::add(double seconds, const Ring &ring, double place) noexcept
{
    Ring held = ring;
    held.riseSeconds = std::clamp<double>(ring.riseSeconds, Chirp::kShortestSideSeconds, Chirp::kLongestSideSeconds);
    held.fallSeconds = std::clamp<double>(ring.fallSeconds, Chirp::kShortestSideSeconds, Chirp::kLongestSideSeconds);
    keep({.seconds = seconds,
          .endSeconds = seconds + held.riseSeconds + held.fallSeconds,
          .place = place,
          .shape = held});
}

void Cell::add(double seconds, const Swell &swell) noexcept
{
    keep({.seconds = seconds,
          .endSeconds = seconds + swell.attackSeconds + Swell::kLifeDecays * swell.decaySeconds,
          .shape = swell});
}

void Cell::keep(GeneratedEvent event) noexcept
{
    const bool fits = m_count < m_room.size() && event.seconds >= m_bounds.fromSeconds &&
                      event.endSeconds <= m_bounds.fromSeconds + kSeconds + m_bounds.reachSeconds;
    if (!fits) {
        ++m_lostCount;
        return;
    }
    event.key = childKey(~m_key, m_count);
    event.place = event.place < 0 ? uniform(event.key, -1) : std::min(event.place, 1.0);
    m_room[m_count++] = event;
}

Chirp chirpOf(const Ring &ring, double onsetSeconds, bool reverse) noexcept
{
    Chirp chirp{.seconds = onsetSeconds + (reverse ? -ring.riseSeconds : ring.riseSeconds),
                .hz = static_cast<float>(ring.hz),
                .glideHzPerSecond = static_cast<float>(ring.glideHzPerSecond),
                .riseSeconds = static_cast<float>(ring.riseSeconds),
                .fallSeconds = static_cast<float>(ring.fallSeconds),
                .levelDb = static_cast<float>(ring.levelDb)};
    if (reverse) {
        chirp.reverse();
    }
    return chirp;
}

} // namespace sough
