#pragma once

#include <QStatusBar>
#include <QToolBar>

class QLabel;
class QPushButton;
class QToolButton;

namespace sough {

class ActionSet;
class Document;
class Jobs;
class LivePlayback;
class Notices;

/// Playback, the layout, the monitor and Export.
class TransportBar final : public QToolBar {
    Q_OBJECT
public:
    TransportBar(const ActionSet &actions, const Document &document, LivePlayback &playback, QMenu *outputs);

private:
    void addGap(int px);
    void showLoad();

    const Document &m_document;
    LivePlayback &m_playback;
    QLabel *m_load;
};

/// What is under the pointer, the jobs that are running, and the state of the output.
class StatusBar final : public QStatusBar {
    Q_OBJECT
public:
    /// `modelStatus` is for work that a model does of its own accord.
    StatusBar(Jobs &jobs, const LivePlayback &playback, const Notices &notices, QWidget *modelStatus);
};

/// Shows the action's icon, or else `text`.
QToolButton *buttonFor(QAction *action, const QString &text = {});
/// The same with a frame, for what is to stand out.
QPushButton *pushButtonFor(QAction *action, const QString &text = {});

} // namespace sough
