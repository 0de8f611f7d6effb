#pragma once

#include "core/edit/Timing.h"
#include "widgets/timeline/TimelineState.h"

#include <QCoreApplication>

namespace sough {

/// The edits of the timeline that keys, menus and typed numbers make. Each is one step.
class TimelineEdits {
    Q_DECLARE_TR_FUNCTIONS(TimelineEdits)
public:
    explicit TimelineEdits(TimelineState &state) : m_state(state) {}

    /// In the current lane, with the value that it has there.
    void addKeyAtPlayhead() const;
    /// Of those that are selected, which stay so.
    void changeKeys(const QString &name, const KeyChange &change) const;
    void deleteKeys(const QString &name) const;
    /// Puts copies of the selected keys after them.
    void duplicateKeys() const;
    /// Lays them so much later, and selects them. Those that follow a place stay at their places.
    void layKeys(const QString &name, const KeyRuns &runs, double laterSeconds) const;
    /// Keeps the value at the playhead.
    void clearLane() const;
    /// Starts the current lane level on another axis.
    void follow(Curve::Axis axis) const;

    /// Of the selected sources or, with none, of the master.
    void moveHandles(BarHandle handle, double seconds) const;
    void moveSources(double bySeconds) const;

    void addMarker(double seconds) const;
    /// Replaces the selected marker or, with nothing, deletes it.
    void changeMarker(const QString &name, const std::optional<Marker> &marker) const;
    /// To the next marker or end of the range or of the scene, or to the last.
    void jump(bool onwards) const;
    void setRange(const std::optional<TimeRange> &range) const;
    /// Starts from the whole scene, if it has no range or the time is beyond the range's other end.
    void setRangeEnd(bool first, double seconds) const;

    static QString nameOf(BarHandle handle, bool ofMaster);
    /// How far the sources can go before the first would start before the scene.
    static double heldShift(const Scene &scene, const Selection &ids, double bySeconds);
    static SceneChange movingSources(const Selection &ids, double bySeconds);
    /// Adds to the faders of the sources or, with none, of the master. A fader that has keys takes them along.
    static SceneChange movingFaders(const Selection &ids, double byDb);

private:
    double playheadPlace(const Curve &curve) const;

    TimelineState &m_state;
};

} // namespace sough
