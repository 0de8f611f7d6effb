#pragma once

#include "widgets/TimeSpan.h"
#include "widgets/scene/SceneViewState.h"

class QScrollBar;

namespace sough {

/// A row for each source: when it enters, its passes through its sound or its repeats, and its keys. Drag a bar to move
/// the entry.
class Timeline final : public TimeView {
    Q_OBJECT
public:
    static constexpr int kRowPx = 22;

    Timeline(SceneViewState &state, TimeSpan &span);

private:
    Drag press(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;

    const Source *sourceAt(double y) const;
    void fitScrollBar();
    void fill(QPainter &painter, const Source &source, int top, const TimeRange &times, double opacity) const;
    void paintRepeats(QPainter &painter, const Source &source, int top) const;
    void paintPasses(QPainter &painter, const Source &source, int top) const;
    void paintBar(QPainter &painter, const Source &source, int top) const;

    SceneViewState &m_state;
    QScrollBar *m_scrollBar;
};

} // namespace sough
