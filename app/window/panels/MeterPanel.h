#pragma once

#include <QWidget>

class QGridLayout;
class QLabel;

namespace sough {

class LevelMeter;
class LivePlayback;

/// The level of each channel that is heard, with the highest peak and the loudness since playback began.
class MeterPanel final : public QWidget {
    Q_OBJECT
public:
    explicit MeterPanel(LivePlayback &playback);

private:
    QLabel *addReading(QGridLayout *grid, const QString &label, const QString &name, const QString &tip);
    void reset();
    void refresh();

    LivePlayback &m_playback;
    bool m_wasPlaying = false;
    QLabel *m_title;
    LevelMeter *m_meter;
    QLabel *m_peak = nullptr;
    QLabel *m_shortTerm = nullptr;
    QLabel *m_integrated = nullptr;
};

} // namespace sough
