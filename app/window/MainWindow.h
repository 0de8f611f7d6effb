#pragma once

#include "app/window/ActionSet.h"
#include "app/window/Autosave.h"
#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/LivePages.h"
#include "app/window/LivePlayback.h"
#include "app/window/Notices.h"
#include "app/window/texture/TakeSupply.h"
#include "widgets/scene/SceneViewState.h"
#include "widgets/sound/SoundViewState.h"

#include <QMainWindow>

class QTabWidget;

namespace sough {

class Library;
class SceneView;
class TimelinePanel;
class TimelineState;

/// Owns the parts, hands each the others that it needs, lays the panels out, and takes what is dropped on them.
class MainWindow final : public QMainWindow {
    Q_OBJECT
public:
    explicit MainWindow(OutputOpener opener = openDevice);
    ~MainWindow() override;

    // For whoever runs the window. No part knows it by more than QWidget.
    Document &document() { return m_document; }
    Jobs &jobs() { return m_jobs; }
    LivePlayback &playback() { return m_playback; }
    DocumentFiles &files() { return m_files; }
    Autosave &autosave() { return m_autosave; }
    const TakeSupply &takeSupply() const { return m_takeSupply; }
    const SoundViewState &soundState() const { return m_soundState; }
    const ActionSet &actionSet() const { return m_actions; }

    /// None opens the demo scene and one opens as it is. Several become the sources of a new scene.
    /// Then it offers any work that a crash has left.
    void start(const QStringList &inputs);

private:
    void linkParts();
    QWidget *makeSourcePanel();
    void showNames();
    void layOut(QMenu *soundMenu, QMenu *viewMenu);
    void addViewCommands(QMenu *menu);
    void addPanelCommands(QMenu *menu);

    void dragEnterEvent(QDragEnterEvent *event) override;
    void dropEvent(QDropEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void closeEvent(QCloseEvent *event) override;

    Document m_document;
    Notices m_notices{this};
    ActionSet m_actions{this};
    Jobs m_jobs{m_document};
    TakeSupply m_takeSupply{m_document};
    LivePlayback m_playback;
    DocumentFiles m_files{m_document, m_jobs, m_notices, m_playback};
    Autosave m_autosave{m_document, m_jobs, m_files, m_notices};
    SceneViewState m_sceneState;
    std::unique_ptr<TimelineState> m_timelineState;
    SoundViewState m_soundState;
    LivePages m_livePages{m_document, m_jobs, m_playback, m_soundState};

    SceneView *m_sceneView = nullptr;
    /// The scene with the meters beside it.
    QWidget *m_stage = nullptr;
    Library *m_library = nullptr;
    TimelinePanel *m_timeline = nullptr;
    QTabWidget *m_tabs = nullptr;
    bool m_mayClose = false;
};

} // namespace sough
