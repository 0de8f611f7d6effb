#pragma once

#include "core/edit/PathShapes.h"

#include <QCoreApplication>

class QAction;

namespace sough {

class Document;
class FormDialog;
class SceneViewState;

/// Each gives the selected sources a path, which is seen and heard while its dialog is open. There must be a selection.
class PathDialogs {
    Q_DECLARE_TR_FUNCTIONS(PathDialogs)
public:
    PathDialogs(QWidget *parent, Document &document, SceneViewState &sceneState, QAction *play)
        : m_parent(parent), m_document(document), m_sceneState(sceneState), m_play(play)
    {
    }

    void orbit() const;
    void passBy() const;
    /// The current source goes along the stroke, and the others keep their places beside it.
    void stroke(const std::vector<PathPoint> &points) const;

private:
    using Shape = std::function<void(Source &, const Listener &)>;

    /// Returns the way to read them.
    static std::function<TimeRange()> addTimes(FormDialog &dialog, const TimeRange &times);
    /// From the playhead, if the current source sounds there, for no longer than it then does.
    TimeRange timesFromPlayhead(double mostSeconds) const;
    /// Of the current source, and far enough to be outside the listener's head.
    double offeredMetres(double seconds) const;
    /// `shape` reads the dialog, and returns what is to be done to each source.
    void open(FormDialog *dialog, const QString &step, const std::function<Shape()> &shape) const;

    QWidget *m_parent;
    Document &m_document;
    SceneViewState &m_sceneState;
    QAction *m_play;
};

} // namespace sough
