#pragma once

#include "widgets/timeline/LevelTraces.h"
#include "widgets/timeline/TimelineMap.h"

#include <QPainter>

namespace sough {

/// Paints the rows that are in view, and nothing of the others.
class TimelinePainter {
public:
    TimelinePainter(QPainter &painter, const TimelineState &state, const TimelineMap &map, LevelTraces &traces)
        : m_painter(painter), m_state(state), m_map(map), m_traces(traces)
    {
    }

    void paint(const QRect &whole, bool hasFocus);

private:
    void paintBarHead(const PlacedRow &row);
    void paintLaneHead(const PlacedRow &row);
    void paintButton(const PlacedRow &row);
    void fill(const PlacedRow &row, const TimeRange &times, const QColor &colour);
    void paintRepeats(const PlacedRow &row, const QColor &colour);
    void paintLaps(const PlacedRow &row);
    void paintLevel(const PlacedRow &row, const QColor &colour);
    void paintFades(const PlacedRow &row);
    void paintKeyTicks(const PlacedRow &row);
    void paintBar(const PlacedRow &row);
    void paintLane(const PlacedRow &row);
    void paintMarks(const QRect &plot);

    QPainter &m_painter;
    const TimelineState &m_state;
    const TimelineMap &m_map;
    LevelTraces &m_traces;
};

} // namespace sough
