#pragma once

#include "widgets/GestureView.h"
#include "widgets/scene/SceneMap.h"
#include "widgets/scene/SceneViewState.h"

#include <QPixmap>

namespace sough {

/// The scene from above. Sources, their widths and paths, and the listener can all be dragged.
class SceneView final : public GestureView {
    Q_OBJECT
public:
    explicit SceneView(SceneViewState &state);

    SceneMap map() const;
    /// Brings the listener and every source into view, and keeps them there through a resize.
    void fit();
    void zoomBy(double factor) { zoom(QRectF(rect()).center(), factor); }

private:
    struct Hit {
        enum class Part : std::uint8_t { Nothing, Disc, Handle, PathKey, Listener, Yaw, Path };

        Part part = Part::Nothing;
        const Source *source = nullptr;
        double keySeconds = 0;
    };

    /// Fits only if a source is out of view.
    void reveal(bool onlySelected);
    void refreshBackdrop(const SceneMap &plan);
    Hit hitAt(QPointF pixel) const;
    Drag press(const Pointer &pointer) override;
    bool doubleClick(const Pointer &pointer) override;
    void hover(const Pointer &pointer) override;
    bool zoom(QPointF about, double factor) override;
    bool pan(QPointF byPx) override;
    void paintEvent(QPaintEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

    Drag dragSources(const Source &source, const Pointer &start);
    /// With `keys`, a source that has a path gets a point at the playhead. Otherwise its whole path moves.
    Drag moveSelected(QPointF start, bool keys);
    bool keysOnDrag(const Source &source) const;
    Drag drawPath(QPointF start);
    Drag recordSources(QPointF start);
    Drag dragHandle(const Source &source);
    Drag dragListener(QPointF start);
    Drag dragBox(const Pointer &start);

    SceneViewState &m_state;
    /// The place in the middle of the view, in metres, with y down.
    QPointF m_middle;
    double m_pxPerMetre = 20;
    bool m_fitted = true;
    bool m_recordingDrag = false;
    QRectF m_box;
    /// The path that is being drawn. Its times are the metres so far.
    std::vector<PathPoint> m_stroke;
    QPixmap m_rings;
    SceneMap m_ringsMap;
    /// The rings and the plain dots, so that a drag among many sources paints only those that it moves. Null when it is
    /// out of date for another reason than an edit.
    QPixmap m_backdrop;
    SourceWatch m_backdropSources;
    Selection m_backdropSelection;
    bool m_anySolo = false;
};

} // namespace sough
