#pragma once

#include <QStringList>
#include <QWidget>

#include <vector>

namespace sough {

/// Peak and RMS for each channel, with a clip light that stays lit until it is clicked.
class LevelMeter : public QWidget {
    Q_OBJECT
public:
    LevelMeter();

    void setChannels(const QStringList &labels);
    /// The peak is that since the last call, and falls back slowly.
    void setLevel(std::size_t channel, double peakDb, double rmsDb);
    /// Empties the bars, and keeps the clip lights.
    void rest();
    bool hasClipped() const;

protected:
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;

private:
    static constexpr double kFloorDb = -60;

    struct Channel {
        double peakDb = kFloorDb;
        double rmsDb = kFloorDb;
        bool clipped = false;
    };

    QStringList m_labels;
    std::vector<Channel> m_channels;
};

} // namespace sough
