#pragma once

#include "core/edit/Timing.h"
#include "widgets/timeline/TimelineState.h"

namespace sough {

/// Where one row lies, for drawing and for hit-testing.
struct PlacedRow {
    LaneId lane;
    /// Across the whole view.
    QRect rect;
    /// Null for the master and its lanes.
    const Source *source = nullptr;
    /// A lane's own, and of a bar the one that its fader moves.
    const Curve *curve = nullptr;
    NumberSpec spec = {};
    /// Times, or else the distances or azimuths that a lane follows.
    Scale places = {};
    /// Of NumberSpec::placeOf(): up a lane, and along a fader.
    Scale values = {};

    // A bar's.
    TimeRange times = {};
    double fadeInSeconds = 0;
    double fadeOutSeconds = 0;

    bool isBar() const { return lane.field == nullptr; }
    bool isOverTime() const { return isBar() || !curve->followsPlace(); }
    QPointF pixelOf(const KeyAt &key) const;
    /// Rounded as the value is shown.
    double valueAt(double px) const;
    double secondsOf(BarHandle handle) const { return timeOfHandle(times, fadeInSeconds, fadeOutSeconds, handle); }
    QPointF pixelOf(BarHandle handle) const;
    QRectF barRect() const;
    /// A place on its axis, in words.
    QString placeText(double place, const Timecode *timecode) const;

    QRect foldRect() const { return {0, rect.top(), 18, rect.height()}; }
    /// Opens a bar's lanes, or closes a lane.
    QRect buttonRect() const { return {TimelineState::kGutterPx - 20, rect.top(), 20, 18}; }
    QRect faderRect() const { return {18, rect.top() + 18, 100, rect.height() - 18}; }
};

/// The rows that are in view at one moment.
struct TimelineMap {
    enum class Part : std::uint8_t { Nothing, Title, Fold, Button, Fader, Foot, Bar, Handle, Lane, Key };

    struct Spot {
        Part part = Part::Nothing;
        /// Null under the last row.
        const PlacedRow *row = nullptr;
        BarHandle handle = BarHandle::Start;
        KeyAt key = {};
    };

    /// The lanes that `held` has keep its axes, so that nothing moves under a drag.
    TimelineMap(TimelineState &state, QSize size, int scrollPx, const TimelineMap *held = nullptr);

    /// Null if it is out of view.
    const PlacedRow *find(const LaneId &lane) const;
    Spot spotAt(QPointF pixel) const;

    /// The rows point into it.
    ScenePtr scene;
    Scale times;
    std::vector<PlacedRow> rows;
};

/// The curve that an owner's fader moves: a source's trim, or the master's gain.
LaneId faderLane(SourceId owner);

} // namespace sough
