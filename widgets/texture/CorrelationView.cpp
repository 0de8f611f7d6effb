#include "widgets/texture/CorrelationView.h"

#include "widgets/Scale.h"
#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

/// With room for the colour scale on the right.
constexpr QMargins kMatrixMargins(30, 22, 40, 17);
constexpr int kGapPx = 8;
/// Envelopes are seldom much opposed, so the colour scale spends little on that.
constexpr float kLeast = -0.25F;

QRgb colourOf(float correlation)
{
    return std::isnan(correlation) ? theme::kGrid.rgb() : theme::magma((correlation - kLeast) / (1 - kLeast));
}

} // namespace

CorrelationView::CorrelationView()
{
    theme::describe(this, tr("Correlation matrix"),
                    tr("How far the envelopes of two bands rise and fall together. The model leaves grey pairs free."));
    setMinimumSize(150, 80);
}

void CorrelationView::setMatrices(std::vector<double> bandHz, Table target, Table result)
{
    m_bandHz = std::move(bandHz);
    m_matrices = {std::move(target), std::move(result)};
    update();
}

QRect CorrelationView::square(int side) const
{
    const QRect room = rect().marginsRemoved(kMatrixMargins);
    const int sidePx = std::min((room.width() - kGapPx) / 2, room.height());
    return {room.left() + side * (sidePx + kGapPx), room.top(), sidePx, sidePx};
}

void CorrelationView::hover(const Pointer &pointer)
{
    const QPoint at = pointer.at.toPoint();
    const QRect box = square(square(1).contains(at) ? 1 : 0);
    if (m_bandHz.empty() || !box.contains(at)) {
        emit pointed({});
        return;
    }
    const auto bandAt = [&](int px) { return static_cast<std::size_t>(px * std::ssize(m_bandHz) / box.width()); };
    const std::size_t row = bandAt(box.bottom() - at.y());
    const std::size_t column = bandAt(at.x() - box.left());
    const QString pair = tr("%1 Hz with %2 Hz").arg(qRound(m_bandHz[row])).arg(qRound(m_bandHz[column]));
    emit pointed(std::isnan(target().at(row, column)) ? tr("%1   left free").arg(pair)
                                                      : tr("%1   target %2   result %3")
                                                            .arg(pair)
                                                            .arg(target().at(row, column), 0, 'f', 2)
                                                            .arg(result().at(row, column), 0, 'f', 2));
}

void CorrelationView::paintColourScale(QPainter &painter) const
{
    const QRect box = square(1);
    const Scale values{.from = kLeast,
                       .until = 1,
                       .fromPx = static_cast<double>(box.bottom()),
                       .untilPx = static_cast<double>(box.top())};
    for (int y = box.top(); y <= box.bottom(); ++y) {
        painter.fillRect(box.right() + kGapPx, y, 6, 1, QColor(colourOf(static_cast<float>(values.value(y)))));
    }
    for (const double value : {0.0, 0.5, 1.0}) {
        painter.drawText(QRectF(box.right() + kGapPx + 9, values.px(value) - 7, 30, 14), Qt::AlignVCenter,
                         QString::number(value));
    }
}

void CorrelationView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kCanvas);
    painter.setFont(theme::smallFont());
    painter.setPen(theme::kText);
    painter.drawText(QRect(6, 3, width(), 14), Qt::AlignVCenter, tr("Correlation between bands, Hz"));
    if (m_bandHz.empty()) {
        paintHint(painter, tr("No take yet"));
        return;
    }
    painter.setPen(theme::kDimText);
    const int count = static_cast<int>(m_bandHz.size());
    for (const int side : {0, 1}) {
        QImage image(count, count, QImage::Format_RGB32);
        for (int index = 0; index < count * count; ++index) {
            image.setPixel(index % count, count - 1 - index / count, colourOf(m_matrices[side].values[index]));
        }
        const QRect box = square(side);
        painter.drawImage(box, image);
        painter.drawText(QRect(box.left(), box.bottom() + 3, box.width(), 14), Qt::AlignCenter,
                         side == 0 ? tr("target") : tr("result"));
    }
    const QRectF first = square(0);
    for (const double hz : {100, 1000, 10000}) {
        const double y = first.bottom() - (positionAmong(m_bandHz, hz) + 0.5) / count * first.height();
        painter.drawText(QRectF(0, y - 7, first.left() - 4, 14), Qt::AlignRight | Qt::AlignVCenter, hertzText(hz));
    }
    paintColourScale(painter);
}

} // namespace sough
