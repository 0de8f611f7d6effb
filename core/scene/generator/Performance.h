#pragma once

#include "core/scene/generator/Conduct.h"

namespace sough {

using GeneratedTones = std::array<GeneratedTone, Row::kMostTones>;

/// One run of a generator, read by the time that has been played. What it keeps is only a cache: any instant gives
/// the same, however it was reached. All but construction suits the audio thread.
class Performance {
public:
    struct Manner {
        /// Silent before this, and with `once` after its length. Otherwise one shot follows another.
        double entrySeconds = 0;
        bool once = false;
        bool reverse = false;
    };

    /// `source` is as for Conduct. `bedShares` must outlive it.
    Performance(const Generator &generator, const ControlValues &values, const FineValues &bedShares,
                const Source *source, Manner manner, RandomKey key);

    const Generator &generator() const noexcept { return m_generator; }
    bool isReversed() const noexcept { return m_manner.reverse; }

    /// Forgets all that live edits have left.
    void restart(RandomKey key) noexcept;
    /// After a live edit. Events that have begun go on, and so does the phase.
    void retune() noexcept { m_isEdited = true; }
    void continueFrom(const Performance &earlier) noexcept;
    /// Where playback has got to, which is where a live edit takes hold.
    void reach(double playedSeconds) noexcept { m_nowSeconds = playedSeconds; }

    double lengthSeconds(const Stage &stage) noexcept;
    /// How much of the time between the two it is sounding for, from 0 to 1.
    float presence(const Stage &stage, double fromSeconds, double untilSeconds) noexcept;
    /// The mean powers of its bed, with its swells. False if it is silent.
    bool readBed(const Stage &stage, double fromSeconds, double untilSeconds, FineValues &powers) noexcept;
    GeneratedTones readTones(const Stage &stage, double seconds) noexcept;

    /// Calls use(event, shape, onset) for those of one shape that last into the time between the two. `onset` is when
    /// it is played, and in reverse it is where the event ends.
    template <class Shape, class Use>
    void forEach(const Stage &stage, double fromSeconds, double untilSeconds, const Use &use) noexcept
    {
        prepare(stage);
        const double from = ownSeconds(m_manner.reverse ? untilSeconds : fromSeconds);
        const double until = ownSeconds(m_manner.reverse ? fromSeconds : untilSeconds);
        const std::int64_t last = m_cells.empty() ? INT64_MIN : cellIndexAt(until);
        for (std::int64_t index = cellIndexAt(from - m_generator.reachSeconds) - 1; index <= last; ++index) {
            const HeldCell &cell = cellAt(stage, index);
            if (cell.endSeconds[GeneratedEvent::kindOf<Shape>()] < from) {
                continue;
            }
            for (const GeneratedEvent &event : cell.events) {
                const Shape *const shape = std::get_if<Shape>(&event.shape);
                if (shape != nullptr && event.endSeconds >= from && event.seconds < until &&
                    isWithin(ownSeconds(event.seconds))) {
                    use(event, *shape, ownSeconds(event.seconds));
                }
            }
        }
    }

    /// How many events have been left out, for want of room or reach.
    std::size_t lostCount() const noexcept { return m_lostCount; }

private:
    static constexpr std::int64_t kNone = INT64_MIN;

    struct HeldRow {
        std::int64_t index = kNone;
        FineValues powers{};
        GeneratedTones tones{};
    };

    struct HeldCell {
        std::int64_t index = kNone;
        /// Of the last event of each shape.
        std::array<double, 3> endSeconds{};
        std::span<const GeneratedEvent> events;
    };

    struct Pin {
        double playedSeconds;
        double phase;
    };

    static std::int64_t cellIndexAt(double seconds) noexcept
    {
        return static_cast<std::int64_t>(std::floor(seconds * (1 / Cell::kSeconds)));
    }

    /// The generator's own time from the time played, and the other way round.
    double ownSeconds(double seconds) const noexcept { return m_manner.reverse ? m_mirrorSeconds - seconds : seconds; }

    bool isWithin(double playedSeconds) const noexcept
    {
        return playedSeconds >= m_manner.entrySeconds && (!m_manner.once || playedSeconds < m_conduct.lengthSeconds());
    }

    void prepare(const Stage &stage) noexcept
    {
        if (!m_isPlanned || m_isEdited || m_conduct.isStale(stage)) {
            plan(stage);
        }
    }

    const HeldCell &cellAt(const Stage &stage, std::int64_t index) noexcept
    {
        const std::size_t slot = static_cast<std::size_t>(index) & (m_cells.size() - 1);
        if (m_cells[slot].index != index) {
            drawCell(stage, index, slot);
        }
        return m_cells[slot];
    }

    void plan(const Stage &stage) noexcept;
    /// These two take the generator's own time.
    double phaseAt(double seconds) const noexcept;
    Instant instantAt(const Stage &stage, double seconds) const noexcept;
    const HeldRow &rowAt(const Stage &stage, std::int64_t index) noexcept;
    void drawCell(const Stage &stage, std::int64_t index, std::size_t slot) noexcept;

    const Generator &m_generator;
    const FineValues &m_bedShares;
    Conduct m_conduct;
    Manner m_manner;
    RandomKey m_key;
    double m_rowSeconds;
    double m_mirrorSeconds = 0;
    bool m_isPlanned = false;
    bool m_isEdited = false;
    std::optional<double> m_nowSeconds;
    std::optional<Pin> m_pin;
    /// Their sizes are powers of two, and an index has one place in each.
    std::vector<HeldRow> m_rows;
    std::vector<HeldCell> m_cells;
    std::vector<GeneratedEvent> m_events;
    std::size_t m_lostCount = 0;
};

} // namespace sough
