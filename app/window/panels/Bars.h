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
class LevelMeter;
class LivePlayback;
class Notices;

/// Playback, the output, the meters and Export.
class TransportBar final : public QToolBar {
    Q_OBJECT
public:
    TransportBar(const ActionSet &actions, const Document &document, LivePlayback &playback, QMenu *outputs);

private:
    void addGap(int px);
    void showOutput();
    void showTime();

    const Document &m_document;
    LivePlayback &m_playback;
    QLabel *m_clock;
    QLabel *m_load;
    LevelMeter *m_meter;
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
