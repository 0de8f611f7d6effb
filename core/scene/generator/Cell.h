#pragma once

#include "core/models/Chirp.h"
#include "core/scene/generator/Chance.h"
#include "core/scene/generator/Row.h"

#include <span>
#include <variant>

namespace sough {

/// A click of noise, as a Crackle is. Its level is that of its energy spread over Crackle::kLevelSeconds.
struct Crack {
    Hump hump;
    double levelDb = -40;
    /// The time constant of the spike's power: at most 4 ms.
    double decaySeconds = 3e-4;
    /// The share of the energy that is in a tail of 4 ms.
    double tailShare = 0.15;
};

/// A short tone that glides, as a Chirp is. Its frequency and its level are those at its peak.
struct Ring {
    double hz = 1000;
    double glideHzPerSecond = 0;
    /// Each from 0.5 to 150 ms. With both 4 ms or more, and a glide under 20 kHz a second, it costs far less.
    double riseSeconds = 0.004;
    double fallSeconds = 0.02;
    double levelDb = -40;
};

/// In reverse it ends at its onset.
Chirp chirpOf(const Ring &ring, double onsetSeconds, bool reverse) noexcept;

/// Noise in the bed, as wide as the source, that rises to its level and dies away.
struct Swell {
    /// It is cut off after this many time constants, 35 dB down.
    static constexpr double kLifeDecays = 8;

    Hump hump;
    double levelDb = -40;
    double attackSeconds = 0;
    /// The time constant of its power.
    double decaySeconds = 0.012;

    /// Its mean power between two ages.
    double powerDuring(double fromSeconds, double untilSeconds) const noexcept;
};

struct GeneratedEvent {
    /// When it begins and when it is over.
    double seconds = 0;
    double endSeconds = 0;
    /// Along the source's arc, from 0 to 1.
    double place = 0;
    RandomKey key = 0;
    std::variant<Crack, Ring, Swell> shape;

    template <class Shape> static constexpr std::size_t kindOf() noexcept { return decltype(shape)(Shape()).index(); }
};

/// A short stretch of time, and the events that it gives rise to. They may begin after it, within the generator's
/// reach. One that would begin before it, end beyond that reach or not fit is left out.
class Cell {
public:
    static constexpr double kSeconds = 1024.0 / 48000;

    struct Bounds {
        double fromSeconds;
        double fromPhase;
        double untilPhase;
        double reachSeconds;
    };

    Cell(const Bounds &bounds, RandomKey key, std::span<GeneratedEvent> room) noexcept
        : m_bounds(bounds), m_key(key), m_room(room)
    {
    }

    /// Calls make(seconds, dice) for chance events at this rate. Each `series` is another draw. A higher rate adds
    /// events and moves none.
    template <class Make> void scatter(int series, double perSecond, const Make &make) const
    {
        const RandomKey key = childKey(m_key, series);
        double left = perSecond * kSeconds;
        for (std::size_t index = 0; index < m_room.size(); ++index) {
            Dice dice(childKey(key, index));
            left += std::log(1 - dice.between(0, 1));
            if (!(left > 0)) {
                return;
            }
            const double seconds = m_bounds.fromSeconds + dice.between(0, kSeconds);
            make(seconds, dice);
        }
    }

    /// Calls make(seconds, number) each time that `perTurn` times the phase, less `lag`, passes a whole number.
    template <class Make> void beat(double perTurn, double lag, const Make &make) const
    {
        const double from = perTurn * m_bounds.fromPhase - lag;
        const double until = perTurn * m_bounds.untilPhase - lag;
        for (std::int64_t number = static_cast<std::int64_t>(std::ceil(from)); static_cast<double>(number) < until;
             ++number) {
            make(m_bounds.fromSeconds + kSeconds * (static_cast<double>(number) - from) / (until - from), number);
        }
    }

    /// `seconds` is when it begins. `place` runs from 0 to 1 along the source's arc, and is by chance if negative.
    void add(double seconds, const Crack &crack, double place = -1) noexcept;
    void add(double seconds, const Ring &ring, double place = -1) noexcept;
    void add(double seconds, const Swell &swell) noexcept;

    std::span<const GeneratedEvent> events() const noexcept { return m_room.first(m_count); }
    /// How many were left out. A generator's room and reach should keep this rare.
    std::size_t lostCount() const noexcept { return m_lostCount; }

private:
    void keep(GeneratedEvent event) noexcept;

    Bounds m_bounds;
    RandomKey m_key;
    std::span<GeneratedEvent> m_room;
    std::size_t m_count = 0;
    std::size_t m_lostCount = 0;
};

} // namespace sough
