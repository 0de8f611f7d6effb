#pragma once

#include <QStatusBar>
#include <QToolBar>

class QLabel;
class QToolButton;

namespace sough {

class LevelMeter;
class Studio;

/// Playback, the output, the meters and Export.
class TransportBar final : public QToolBar {
    Q_OBJECT
public:
    explicit TransportBar(Studio &studio);

private:
    void addGap(int px);
    void showOutput();
    void showTime();

    Studio &m_studio;
    QLabel *m_clock;
    QLabel *m_load;
    LevelMeter *m_meter;
};

/// What is under the pointer, the job that is running, and the state of the output.
class StatusBar final : public QStatusBar {
    Q_OBJECT
public:
    explicit StatusBar(Studio &studio);
};

/// Shows the action's icon, or else `text`.
QToolButton *buttonFor(QAction *action, const QString &text = {});

} // namespace sough
