#pragma once

#include "core/dsp/Units.h"
#include "core/scene/generator/Cell.h"
#include "tests/support/Audio.h"

#include <string>

namespace sough::test {

/// What a live preset draws with still controls, before any of it is rendered.
class Generated {
public:
    /// Such as "rain,rainfall=20".
    Generated(const std::string &preset, double seconds);

    /// The events of one shape, with their times, in order.
    template <class Shape> std::vector<std::pair<double, Shape>> all() const
    {
        std::vector<std::pair<double, Shape>> found;
        for (const GeneratedEvent &event : m_events) {
            if (const Shape *shape = std::get_if<Shape>(&event.shape)) {
                found.emplace_back(event.seconds, *shape);
            }
        }
        return found;
    }

    /// Means of log frequency: of the events by number, and of the bed by power.
    double ringHz() const;
    double crackHz() const;
    double bedHz() const;
    double bedDb(double fromSeconds, double untilSeconds, double aboveHz = 0) const;
    /// The rate at which the bed's level swings most.
    double strongestBeatHz(double leastHz, double mostHz) const;
    double ringPower() const;
    /// Of the power of the rings and the bed together.
    double ringShare() const { return ringPower() / (ringPower() + powerFromDb(bedDb(0, m_seconds))); }
    double lostShare() const { return static_cast<double>(m_lostCount) / static_cast<double>(m_events.size()); }

private:
    double m_seconds;
    /// One for each cell, with the tones among its bands.
    std::vector<BandValues> m_rows;
    std::vector<GeneratedEvent> m_events;
    std::size_t m_lostCount = 0;
};

} // namespace sough::test
