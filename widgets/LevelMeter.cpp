#include "widgets/LevelMeter.h"

#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

constexpr double kMeterFloorDb = -60;
constexpr int kMeterScalePx = 22;
constexpr int kMeterChannelPx = 20;

} // namespace

LevelMeter::LevelMeter()
{
    theme::describe(this, tr("Output meters"),
                    tr("RMS and peak of each channel, in dB under full scale, before the listening volume.\n"
                       "The line holds the highest peak, and a red light means that it would clip. Click to reset."));
    setMinimumSize(90, 60);
}

QSize LevelMeter::sizeHint() const
{
    return {std::min(kMeterScalePx + kMeterChannelPx * static_cast<int>(m_names.size()), 220), 160};
}

void LevelMeter::setChannels(const QStringList &names)
{
    if (names != m_names) {
        m_names = names;
        m_channels.assign(names.size(), {});
        setAccessibleDescription(names.join(", "));
        updateGeometry();
        update();
    }
}

void LevelMeter::setLevel(std::size_t channel, double peakDb, double rmsDb)
{
    constexpr double kFallDb = 0.6;
    if (channel < m_channels.size()) {
        Channel &meter = m_channels[channel];
        meter = {.peakDb = std::max(peakDb, meter.peakDb - kFallDb),
                 .rmsDb = rmsDb,
                 .heldDb = std::max(peakDb, meter.heldDb)};
        update();
    }
}

void LevelMeter::rest()
{
    for (Channel &meter : m_channels) {
        meter = {.heldDb = meter.heldDb};
    }
    update();
}

void LevelMeter::clearHolds()
{
    for (Channel &meter : m_channels) {
        meter.heldDb = kSilenceDb;
    }
    update();
}

double LevelMeter::heldDb() const
{
    return m_channels.empty() ? kSilenceDb : std::ranges::max(m_channels, {}, &Channel::heldDb).heldDb;
}

/// Names too wide for their bars are turned, and of bars too thin even for that only some are named.
void LevelMeter::paintNames(QPainter &painter, const QRectF &row, bool areTurned) const
{
    const double pitchPx = row.width() / static_cast<double>(m_names.size());
    const qsizetype stride = static_cast<qsizetype>(std::ceil(10 / pitchPx));
    for (qsizetype index = 0; index < m_names.size(); index += stride) {
        painter.save();
        painter.translate(row.left() + (static_cast<double>(index) + 0.5) * pitchPx, row.center().y());
        painter.rotate(areTurned ? -90 : 0);
        painter.drawText(QRectF(-20, -8, 40, 16), Qt::AlignCenter, m_names[index]);
        painter.restore();
    }
}

void LevelMeter::paintEvent(QPaintEvent * /*event*/)
{
    if (m_channels.empty()) {
        return;
    }
    QPainter painter(this);
    painter.setFont(theme::smallFont());
    painter.setPen(theme::kDimText);
    const double count = static_cast<double>(m_channels.size());
    const double pitchPx = std::min((width() - kMeterScalePx) / count, 44.0);
    const bool areTurned = std::ranges::any_of(
        m_names, [&](const QString &name) { return painter.fontMetrics().horizontalAdvance(name) > pitchPx; });
    const double namesPx = areTurned ? 22 : 14;
    const Scale levels{.from = kMeterFloorDb, .until = 0, .fromPx = height() - namesPx, .untilPx = 7};
    const auto yOf = [&](double levelDb) { return std::round(levels.px(std::clamp(levelDb, kMeterFloorDb, 0.0))); };
    const double gapPx = pitchPx > 8 ? 3 : pitchPx / 4;
    double left = kMeterScalePx + gapPx / 2;
    for (const Channel &meter : m_channels) {
        const auto fill = [&](double top, double bottom, const QColor &colour) {
            painter.fillRect(QRectF(left, top, pitchPx - gapPx, bottom - top), colour);
        };
        fill(0, 5, meter.heldDb > 0 ? theme::kAlarm : theme::kCanvas);
        fill(levels.untilPx, levels.fromPx, theme::kCanvas);
        fill(yOf(meter.peakDb), levels.fromPx, meter.peakDb > -6 ? theme::kWarning : theme::kDeepAccent);
        fill(yOf(meter.rmsDb), levels.fromPx, theme::kAccent);
        if (meter.heldDb > kMeterFloorDb) {
            fill(yOf(meter.heldDb), yOf(meter.heldDb) + 2, meter.heldDb > 0 ? theme::kAlarm : theme::kText);
        }
        left += pitchPx;
    }
    const double pxPerDb = -1 / levels.perPx();
    for (const double levelDb : levels.ticks(pxPerDb > 2.2 ? 6 : (pxPerDb > 1.1 ? 12 : 30))) {
        painter.fillRect(QRectF(kMeterScalePx - 2, yOf(levelDb), count * pitchPx + 1, 1),
                         theme::faded(theme::kDimText, 0.22));
        painter.drawText(QRectF(0, yOf(levelDb) - 7, kMeterScalePx - 4, 14), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(qRound(levelDb)));
    }
    painter.setPen(theme::kText);
    paintNames(painter, QRectF(kMeterScalePx, levels.fromPx + 1, count * pitchPx, namesPx), areTurned);
}

void LevelMeter::mousePressEvent(QMouseEvent * /*event*/)
{
    emit clicked();
}

} // namespace sough
