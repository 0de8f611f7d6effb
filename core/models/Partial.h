#pragma once

#include <memory>
#include <optional>
#include <vector>

namespace sough {

/// A tone, or noise that is narrower than the synthesis window can make it, such as a whistle.
struct Partial {
    static constexpr double kWidestHz = 80;

    struct Point {
        double seconds = 0;
        double hz = 0;
        double levelDb = 0;
    };

    /// In order of time. Frequency and amplitude run straight between them.
    std::vector<Point> points;
    /// 0 for a tone.
    double widthHz = 0;

    /// The integral of its power over time.
    double energy() const noexcept;
};

/// A partial at one instant.
struct PartialState {
    /// Its place in Partials::all().
    std::size_t index = 0;
    double hz = 0;
    float amplitude = 0;
    /// Its frequency over its whole length, and how many turns its phase is ahead of a tone at that frequency.
    double meanHz = 0;
    double leadTurns = 0;
};

/// Partials, laid out in slots within which none overlap, so that those of any instant are quick to find.
/// Copies share them.
class Partials {
public:
    /// Where more would sound at once, the weakest are left out.
    static constexpr std::size_t kMostSlots = 16;

    Partials() = default;
    explicit Partials(std::vector<Partial> partials);

    bool empty() const noexcept { return slotCount() == 0; }
    const std::vector<Partial> &all() const noexcept { return m_data ? m_data->partials : kNone; }
    std::size_t slotCount() const noexcept { return m_data ? m_data->bySlot.size() : 0; }
    /// The mean of log frequency, weighted by energy. 0 if there are none.
    double centreHz() const noexcept { return m_data ? m_data->centreHz : 0; }

    std::optional<PartialState> stateAt(std::size_t slot, double seconds) const noexcept;

private:
    struct Knot {
        double leadTurns;
        float amplitude;
    };
    struct Course {
        std::size_t index;
        double endSeconds;
        double meanHz;
        std::vector<Knot> knots;
    };
    struct Data {
        std::vector<Partial> partials;
        std::vector<std::vector<Course>> bySlot;
        double centreHz = 0;
    };

    static Course courseOf(const Partial &partial, std::size_t index);

    static inline const std::vector<Partial> kNone;

    std::shared_ptr<const Data> m_data;
};

} // namespace sough
