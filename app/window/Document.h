#pragma once

#include "core/edit/Sources.h"
#include "core/io/Inputs.h"

#include <QObject>

class QUndoStack;

namespace sough {

using Change = std::function<void(Scene &)>;

/// The open scene, its selection and its history. Every state is an immutable snapshot, which playback and background
/// jobs can hold for as long as they like. An undo step is the pair of snapshots on either side of it.
class Document : public QObject {
    Q_OBJECT
public:
    Document();

    const ScenePtr &scene() const { return m_scene; }
    /// Starts afresh, with no history. `path` is where Save writes, and may be empty.
    void reset(Scene scene, const QString &name, const QString &path = {});
    void markSaved(ScenePtr scene, const QString &path);
    /// For recovered work, which no file holds.
    void markUnsaved();
    const QString &name() const { return m_name; }
    const QString &path() const { return m_path; }
    bool isModified() const { return m_scene != m_saved; }
    /// Counts the resets, so that a job can tell whether its document is still the open one.
    int generation() const { return m_generation; }

    /// One named step. A gesture that is under way carries on from the result.
    void edit(const QString &name, const Change &change);
    /// Shows a gesture so far, as a change to the state that it began with. `change` is kept, so it captures by value.
    void preview(const QString &name, Change change);
    /// Makes the gesture one step, unless it has changed nothing.
    void commit();
    void cancel();
    bool isInGesture() const { return m_gesture != nullptr; }
    void undo();
    void redo();
    const QUndoStack &history() const { return *m_history; }

    const Selection &selection() const { return m_selection; }
    void select(Selection selection);
    /// The source in the sound editor: the last to be selected. Null only if there are no sources.
    const Source *current() const { return findSource(*m_scene, m_current); }
    SoundPtr currentSound() const;

    /// Gives `sound` to the current source, and to those selected with it that share its sound.
    Change replacingSound(SoundPtr sound) const;

signals:
    /// The scene, the selection, the history or the file.
    void changed();
    void wasReset();

private:
    class Step;

    void settle(ScenePtr scene, Selection selection);
    void show();

    QUndoStack *m_history;
    /// Without the gesture, and with it.
    ScenePtr m_settled = std::make_shared<Scene>();
    ScenePtr m_scene = m_settled;
    ScenePtr m_saved = m_settled;
    QString m_gestureName;
    Change m_gesture;
    Selection m_selection;
    SourceId m_current = 0;
    QString m_name;
    QString m_path;
    int m_generation = 0;
};

} // namespace sough
