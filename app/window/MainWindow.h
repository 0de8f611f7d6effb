#pragma once

#include "app/window/Output.h"

#include <QMainWindow>

class QTabWidget;

namespace sough {

class Autosave;
class Library;
class SceneView;
class Studio;
class TimelinePanel;

/// Lays the panels out round one studio, and takes what is dropped on them.
class MainWindow final : public QMainWindow {
    Q_OBJECT
public:
    explicit MainWindow(OutputOpener opener = openDevice);
    ~MainWindow() override;

    Studio &studio() const { return *m_studio; }
    Autosave &autosave() const { return *m_autosave; }
    /// None opens the demo scene and one opens as it is. Several become the sources of a new scene.
    /// Then it offers any work that a crash has left.
    void start(const QStringList &inputs);

private:
    QWidget *makeSourcePanel();
    void layOut(QMenu *soundMenu, QMenu *viewMenu);
    void addViewCommands(QMenu *menu);

    void dragEnterEvent(QDragEnterEvent *event) override;
    void dropEvent(QDropEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void closeEvent(QCloseEvent *event) override;

    std::unique_ptr<Studio> m_studio;
    std::unique_ptr<Autosave> m_autosave;
    SceneView *m_sceneView = nullptr;
    Library *m_library = nullptr;
    TimelinePanel *m_timeline = nullptr;
    QTabWidget *m_tabs = nullptr;
    bool m_mayClose = false;
};

} // namespace sough
