#pragma once

#include "core/scene/Curve.h"
#include "widgets/TimeSpan.h"

class QPushButton;

namespace sough {

class Choice;
class CurveEditor;
class Document;
class LivePlayback;
class SceneViewState;
struct Control;
struct Source;

/// The timeline, and under it one automation curve of the selected sources or, with none, of the listener.
class TimelinePanel final : public QWidget {
    Q_OBJECT
public:
    TimelinePanel(Document &document, SceneViewState &sceneState, LivePlayback &playback);

    TimeSpan &span() { return m_span; }

private:
    const Source *subject() const;
    const Control &control() const;
    void edit(const Curve &curve);
    void follow(Curve::Axis axis);
    void listControls();
    void refresh();
    void showTime();
    void resizeEvent(QResizeEvent *event) override;
    void showEvent(QShowEvent *event) override;

    Document &m_document;
    const SceneViewState &m_sceneState;
    TimeSpan m_span{120};
    Choice *m_control;
    Choice *m_axis;
    QPushButton *m_clear;
    CurveEditor *m_editor;
    /// Until then, the first value that has keys is shown.
    bool m_userChose = false;
};

} // namespace sough
