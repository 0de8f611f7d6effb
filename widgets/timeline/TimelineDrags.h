#pragma once

#include "widgets/timeline/TimelineMap.h"

#include <QCoreApplication>

namespace sough {

/// A drag that begins only once the pointer has left the place of the press. `click` runs if it never does.
Drag dragOrClick(const Pointer &from, const std::function<void(const Pointer &)> &move,
                 const std::function<void()> &click, const std::function<void(bool kept)> &end = nullptr);

/// What a press on each part of the timeline begins. Shift suspends snapping, and Ctrl drags copies. With either, a
/// click adds to the selection or takes from it.
class TimelineDrags {
    Q_DECLARE_TR_FUNCTIONS(TimelineDrags)
public:
    /// Shows the box of a selection, or with an empty one none.
    using BoxSink = std::function<void(const QRectF &)>;

    TimelineDrags(TimelineState &state, std::shared_ptr<const TimelineMap> map, const Pointer &from);

    Drag moveBar() const;
    Drag moveHandle() const;
    Drag moveFader() const;
    Drag resizeLane() const;
    Drag boxSources(const BoxSink &showBox) const;
    Drag moveKeys() const;
    /// A click adds a key.
    Drag boxKeys(const BoxSink &showBox) const;

private:
    bool adds() const { return m_from.keys.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier); }
    bool copies() const { return m_from.keys.testFlag(Qt::ControlModifier); }
    const PlacedRow &row() const { return *m_spot.row; }
    /// The sources that a drag of this row takes along. None for the master.
    Selection grabSources() const;
    void clickSource() const;
    /// Also to the bars and the keys in view, but for those that move.
    Snapping snapping(const Selection &sources, const KeySelection &keys, bool keysGoAlong) const;
    double shiftTo(const Pointer &to, const Snapping &snapping, std::initializer_list<double> edges) const;
    void addKey() const;

    TimelineState &m_state;
    /// As it was at the press. The spot points into it.
    std::shared_ptr<const TimelineMap> m_map;
    Pointer m_from;
    TimelineMap::Spot m_spot;
};

} // namespace sough
