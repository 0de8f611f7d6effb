#pragma once

#include "widgets/timeline/TimelineState.h"

namespace sough {

/// The scene's times, which scrub, and over them its markers and its range.
class SceneRuler final : public TimeView {
    Q_OBJECT
public:
    /// The height of the strip of markers.
    static constexpr int kStripPx = 17;

    explicit SceneRuler(TimelineState &state);

    using TimeView::isDragging;

signals:
    void scrubbed(double seconds, bool moving);

private:
    Drag press(const Pointer &pointer) override;
    bool doubleClick(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    bool event(QEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

    /// It ends where the next marker's begins.
    QRectF flagOf(std::size_t index) const;
    std::optional<Marker> markerAt(QPointF pixel) const;
    /// The other end of the range, if the pixel is on one.
    std::optional<double> rangePivotAt(QPointF pixel) const;
    bool isInRange(QPointF pixel) const;
    double secondsAt(const Pointer &pointer, const Snapping &snapping) const;
    Drag dragMarker(const Pointer &pointer, const Marker &marker);
    Drag dragRange(const Pointer &pointer);
    void paintStrip(QPainter &painter) const;

    TimelineState &m_state;
};

} // namespace sough
