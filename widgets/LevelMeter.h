#pragma once

#include "core/dsp/Units.h"

#include <QStringList>
#include <QWidget>

#include <vector>

namespace sough {

/// An upright bar of RMS and peak for each channel, over its name and beside a scale. Each holds its highest peak, and
/// has a light for one over full scale.
class LevelMeter : public QWidget {
    Q_OBJECT
public:
    LevelMeter();

    void setChannels(const QStringList &names);
    const QStringList &channelNames() const { return m_names; }
    /// The peak is that since the last call, and falls back slowly.
    void setLevel(std::size_t channel, double peakDb, double rmsDb);
    /// Empties the bars, and keeps the holds.
    void rest();
    void clearHolds();
    double heldDb(std::size_t channel) const { return m_channels.at(channel).heldDb; }
    /// The highest of them.
    double heldDb() const;
    bool hasClipped() const { return heldDb() > 0; }
    QSize sizeHint() const override;

signals:
    void clicked();

protected:
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;

private:
    struct Channel {
        double peakDb = kSilenceDb;
        double rmsDb = kSilenceDb;
        double heldDb = kSilenceDb;
    };

    void paintNames(QPainter &painter, const QRectF &row, bool areTurned) const;

    QStringList m_names;
    std::vector<Channel> m_channels;
};

} // namespace sough
