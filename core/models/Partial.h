#pragma once

#include "core/models/Harmonics.h"
#include "core/models/image/Bearing.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace sough {

/// A tone, or noise that is narrower than the synthesis window can make it, such as a whistle.
/// With harmonics it is a pulse train, such as an engine or a bee, and its frequency is the rate of its pulses.
struct Partial {
    static constexpr double kWidestHz = 80;
    static constexpr double kSharpest = 0.95;

    struct Point {
        double seconds = 0;
        double hz = 0;
        /// Of a train, that of all its harmonics together.
        double levelDb = 0;
        /// Each group's share of the level. Every point of a train has them, and no other does.
        std::shared_ptr<const LevelRow> harmonics = nullptr;
        Bearing bearing = {};

        /// Sets the level and the harmonics from the power of each group.
        void setHarmonics(const BandValues &powers);
        /// By what `gainDbAt` gives for its frequency, or for those of its harmonics. Silence stays silent.
        void raise(const std::function<double(double hz)> &gainDbAt);
    };

    /// In order of time. Frequency and amplitude run straight between them.
    std::vector<Point> points;
    /// 0 for a tone, and for a train whose pulses are all alike. The pulses of a wider train are each new noise.
    double widthHz = 0;
    /// Of a train: how deeply its power swings at the rate of its pulses. Near 1 they are clicks, and at 0 they fill
    /// the period.
    double sharpness = 0;

    bool isTrain() const noexcept { return !points.empty() && points.front().harmonics; }
    /// Adds a point on its course, if that time lies between two of them.
    void addPointAt(double seconds);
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
    /// Of a train, for harmonicSharesAt().
    RowBlend harmonics = {};
    Bearing bearing = {};
};

/// Partials, laid out in slots within which none overlap, so that those of any instant are quick to find.
/// Trains have slots of their own. Copies share them.
class Partials {
public:
    /// Where more would sound at once, the weakest are left out.
    static constexpr std::size_t kMostSlots = 16;
    static constexpr std::size_t kMostTrainSlots = 4;

    Partials() = default;
    explicit Partials(std::vector<Partial> partials);

    bool empty() const noexcept { return all().empty(); }
    const std::vector<Partial> &all() const noexcept { return m_data ? m_data->partials : kNone; }
    std::size_t slotCount() const noexcept { return m_data ? m_data->bySlot.size() : 0; }
    std::size_t trainSlotCount() const noexcept { return m_data ? m_data->byTrainSlot.size() : 0; }
    std::size_t allSlotCount() const noexcept { return slotCount() + trainSlotCount(); }
    /// The mean of log frequency, weighted by energy. 0 if there are none.
    double centreHz() const noexcept { return m_data ? m_data->centreHz : 0; }

    /// The slots of trains follow the others.
    std::optional<PartialState> stateAt(std::size_t slot, double seconds) const noexcept;
    std::optional<PartialState> trainAt(std::size_t trainSlot, double seconds) const noexcept;
    /// Calls use(state) for each tone and each train that sounds at that time.
    template <class Use> void forEachAt(double seconds, const Use &use) const
    {
        for (std::size_t slot = 0; slot < slotCount() + trainSlotCount(); ++slot) {
            if (const std::optional<PartialState> state =
                    slot < slotCount() ? stateAt(slot, seconds) : trainAt(slot - slotCount(), seconds)) {
                use(*state);
            }
        }
    }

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
        std::vector<std::vector<Course>> byTrainSlot;
        double centreHz = 0;
    };

    static Course courseOf(const Partial &partial, std::size_t index);
    std::optional<PartialState> stateAmong(const std::vector<Course> &courses, double seconds) const noexcept;

    static inline const std::vector<Partial> kNone;

    std::shared_ptr<const Data> m_data;
};

} // namespace sough
