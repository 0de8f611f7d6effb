#pragma once

#include "widgets/timeline/LevelTraces.h"
#include "widgets/timeline/TimelineMap.h"

class QScrollBar;

namespace sough {

/// A bar for the master and for each source, with lanes of automation under each.
class Timeline final : public TimeView {
    Q_OBJECT
public:
    explicit Timeline(TimelineState &state);

    TimelineMap map() const;
    /// Whether the level of some bar is still being worked out.
    bool isTracing() const { return m_traces.isBusy(); }
    using TimeView::isDragging;

private:
    Drag press(const Pointer &pointer) override;
    bool doubleClick(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    bool pan(QPointF byPx) override;
    bool event(QEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;

    void refresh();
    void reveal(const LaneId &lane);
    void offerLanes();
    void followTime();
    QString wordsFor(const TimelineMap::Spot &spot, QPointF at) const;

    TimelineState &m_state;
    QScrollBar *m_scrollBar;
    LevelTraces m_traces;
    /// As it was at the last press.
    std::shared_ptr<const TimelineMap> m_pressed;
    QPointF m_pressedAt;
    TimelineMap::Part m_pressedPart = TimelineMap::Part::Nothing;
    QRectF m_box;
};

} // namespace sough
