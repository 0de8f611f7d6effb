#pragma once

#include "app/window/History.h"
#include "core/io/Inputs.h"

#include <QObject>

namespace sough {

/// Names one opening of a scene. Never used twice.
using DocumentId = std::uint64_t;

/// The open scene, its selection and its history. Every state is an immutable snapshot, which playback and background
/// jobs can hold for as long as they like. Within one document no source gets the id of another, even one that has
/// gone.
class Document : public QObject {
    Q_OBJECT
public:
    explicit Document(std::size_t mostUndoBytes = History::kMostBytes) : m_history(mostUndoBytes) {}

    const ScenePtr &scene() const { return m_scene; }
    /// The scene's, without a look at every source.
    double lengthSeconds() const { return m_lengthSeconds; }
    /// Starts afresh, with no history. `path` is where Save writes, and may be empty.
    void reset(Scene scene, const QString &name, const QString &path = {});
    void markSaved(ScenePtr scene, const QString &path);
    /// For recovered work, which no file holds.
    void markUnsaved();
    const QString &name() const { return m_name; }
    const QString &path() const { return m_path; }
    bool isModified() const { return m_scene != m_saved; }
    /// Each reset makes another document.
    DocumentId id() const { return m_id; }

    /// One named step. A gesture that is under way carries on from the result.
    void edit(const QString &name, const SceneChange &change);
    /// Shows a gesture so far, as a change to the state that it began with. `change` is kept, so it captures by value.
    void preview(const QString &name, SceneChange change);
    /// Makes the gesture one step, unless it has changed nothing.
    void commit();
    void cancel();
    bool isInGesture() const { return m_gesture != nullptr; }
    void undo();
    void redo();
    const History &history() const { return m_history; }

    const Selection &selection() const { return m_selection; }
    void select(const Selection &selection);
    /// The source in the sound editor: the last to be selected. Null only if there are no sources.
    const Source *current() const { return findSource(*m_scene, m_current); }
    SoundPtr currentSound() const;

    /// Gives `sound` to the current source, and to those selected with it that share its sound.
    SceneChange replacingSound(SoundPtr sound) const;

signals:
    /// The scene, the selection, the history or the file.
    void changed();
    void wasReset();

private:
    ScenePtr applied(const SceneChange &change) const;
    void record(const QString &name, const ScenePtr &after);
    void measure(const Scene &before);
    void show();

    History m_history;
    /// Without the gesture, and with it.
    ScenePtr m_settled = std::make_shared<Scene>();
    ScenePtr m_scene = m_settled;
    ScenePtr m_saved = m_settled;
    QString m_gestureName;
    SceneChange m_gesture;
    Selection m_selection;
    SourceId m_current = 0;
    QString m_name;
    QString m_path;
    DocumentId m_id = 0;
    /// Of all the sources that it has ever had.
    SourceId m_highestId = 0;
    double m_lengthSeconds = 0;
};

} // namespace sough
