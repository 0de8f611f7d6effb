#include "widgets/LevelMeter.h"

#include "widgets/Theme.h"

#include <QPainter>

namespace sough {

LevelMeter::LevelMeter()
{
    theme::describe(this, tr("Output meters"),
                    tr("RMS and peak of each channel, from -60 to 0 dB, before the listening volume.\n"
                       "A red light means that an export would clip. Click to put it out."));
    setMinimumSize(90, 26);
    setMaximumWidth(260);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

void LevelMeter::setChannels(const QStringList &labels)
{
    if (labels != m_labels) {
        m_labels = labels;
        m_channels.assign(labels.size(), {});
        update();
    }
}

void LevelMeter::setLevel(std::size_t channel, double peakDb, double rmsDb)
{
    constexpr double kFallDb = 0.6;
    if (channel < m_channels.size()) {
        Channel &meter = m_channels[channel];
        meter = {
            .peakDb = std::max(peakDb, meter.peakDb - kFallDb), .rmsDb = rmsDb, .clipped = meter.clipped || peakDb > 0};
        update();
    }
}

void LevelMeter::rest()
{
    for (Channel &meter : m_channels) {
        meter = {.clipped = meter.clipped};
    }
    update();
}

bool LevelMeter::hasClipped() const
{
    return std::ranges::any_of(m_channels, &Channel::clipped);
}

void LevelMeter::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.setFont(theme::smallFont());
    painter.setPen(theme::kDimText);
    const double rowPx = height() / static_cast<double>(std::max<std::size_t>(m_channels.size(), 2));
    const double gapPx = rowPx > 10 ? 2.5 : rowPx / 8;
    const double spanPx = width() - 24;
    const auto lengthOf = [&](double levelDb) { return spanPx * std::clamp(1 - levelDb / kFloorDb, 0.0, 1.0); };
    for (qsizetype index = 0; index < m_labels.size(); ++index) {
        const Channel &meter = m_channels[index];
        const QRectF bar(14, static_cast<double>(index) * rowPx + gapPx, spanPx, rowPx - 2 * gapPx);
        if (rowPx > 10) {
            painter.drawText(QRectF(0, bar.top() - gapPx, 12, rowPx), Qt::AlignCenter, m_labels[index]);
        }
        painter.fillRect(bar, theme::kCanvas);
        painter.fillRect(bar.adjusted(0, 0, lengthOf(meter.peakDb) - spanPx, 0),
                         meter.peakDb > -6 ? theme::kWarning : theme::kDeepAccent);
        painter.fillRect(bar.adjusted(0, 0, lengthOf(meter.rmsDb) - spanPx, 0), theme::kAccent);
        painter.fillRect(QRectF(bar.right() + 2, bar.top(), 7, bar.height()),
                         meter.clipped ? theme::kAlarm : theme::kCanvas);
    }
}

void LevelMeter::mousePressEvent(QMouseEvent * /*event*/)
{
    for (Channel &meter : m_channels) {
        meter.clipped = false;
    }
    update();
}

} // namespace sough
