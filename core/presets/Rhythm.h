#pragma once

#include "core/scene/generator/Generator.h"

#include <algorithm>

namespace sough {

/// The beats of one who keeps time, but not well: a dripping stone, a cricket, a pair of hands. They follow the
/// generator's phase, and are numbered, so that its rows and its events agree on them.
struct Rhythm {
    RandomKey key;
    double perTurn = 1;
    /// How far a beat strays, in beats: slowly, and from one to the next. Together they stay under 1.
    double wander = 0.5;
    double jitter = 0.05;

    /// How late this beat is, from 0 to 1.
    double lagOf(std::int64_t number) const noexcept
    {
        const double slow = 0.5 + drift(childKey(key, -1), static_cast<double>(number) / 6) / 4.8;
        return wander * slow + jitter * uniform(childKey(key, -2), number);
    }
    /// What is particular to this beat.
    Dice diceOf(std::int64_t number) const noexcept { return Dice(childKey(childKey(key, -3), number)); }

    /// Calls make(seconds, number) for each beat in the cell, which starts `now`.
    template <class Make> void during(const Instant &now, const Cell &cell, const Make &make) const
    {
        const std::int64_t first = static_cast<std::int64_t>(std::floor(perTurn * now.phase + offset()));
        for (const std::int64_t wanted : {first, first + 1}) {
            cell.beat(perTurn, lagOf(wanted) - offset(), [&](double seconds, std::int64_t number) {
                if (number == wanted) {
                    make(seconds, number);
                }
            });
        }
    }

    /// Calls visit(ageTurns, number) for each beat of the last `turns`.
    template <class Visit> void before(double phase, double turns, const Visit &visit) const
    {
        const double beats = perTurn * phase + offset();
        for (std::int64_t number = static_cast<std::int64_t>(std::floor(beats));
             static_cast<double>(number + 1) > beats - perTurn * turns; --number) {
            const double ageTurns = (beats - static_cast<double>(number) - lagOf(number)) / perTurn;
            if (ageTurns >= 0 && ageTurns < turns) {
                visit(ageTurns, number);
            }
        }
    }

private:
    /// No two begin together.
    double offset() const noexcept { return uniform(key, -4); }
};

/// Calls make(seconds) at a steady rate, for the cell that starts `now`. No control may move the rate.
template <class Make> void forEachTick(const Instant &now, double perSecond, const Make &make)
{
    const double until = perSecond * (now.seconds + Cell::kSeconds);
    for (std::int64_t tick = std::llround(std::ceil(perSecond * now.seconds)); static_cast<double>(tick) < until;
         ++tick) {
        make(std::max(static_cast<double>(tick) / perSecond, now.seconds));
    }
}

} // namespace sough
