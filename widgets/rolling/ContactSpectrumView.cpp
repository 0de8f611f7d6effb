#include "widgets/rolling/ContactSpectrumView.h"

#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

/// Room on the right for the frequencies of the peaks.
constexpr double kLabelPx = 42;
constexpr double kPointPx = 6;

/// A triangle whose tip touches the curve: from outside at a peak, and from inside at a notch.
void paintMark(QPainter &painter, QPointF tip, bool isPeak)
{
    const double back = isPeak ? 7 : -7;
    painter.setPen(Qt::NoPen);
    painter.setBrush(isPeak ? theme::kText : theme::kWarning);
    painter.drawPolygon(QPolygonF({tip, tip + QPointF(back, -3), tip + QPointF(back, 3)}));
}

} // namespace

ContactSpectrumView::ContactSpectrumView()
{
    theme::describe(this, tr("Spectrum of the contact"),
                    tr("What the selected contact's filters do, in dB per 100 Hz. The dashed lines part its subbands"));
    setFixedWidth(230);
}

void ContactSpectrumView::setContact(const Contact *contact)
{
    m_spectrum = contact != nullptr ? spectrumOf(*contact) : ContactSpectrum();
    if (contact != nullptr) {
        m_pitchRatio = contact->pitchRatio;
        m_topDb = 10 * std::ceil(std::ranges::max(m_spectrum.curve, {}, &ContactSpectrum::Point::levelDb).levelDb / 10);
    }
    update();
}

Scale ContactSpectrumView::levelScale() const
{
    return {.from = m_topDb - theme::kRangeDb, .until = m_topDb, .fromPx = 8, .untilPx = width() - kLabelPx};
}

Scale ContactSpectrumView::bandScale() const
{
    return {.from = 0, .until = kBandCount, .fromPx = static_cast<double>(height()), .untilPx = 0};
}

QPointF ContactSpectrumView::pixelOf(const ContactSpectrum::Point &point) const
{
    return {levelScale().px(std::max(point.levelDb, levelScale().from)), bandScale().px(bandPosition(point.hz))};
}

void ContactSpectrumView::hover(const Pointer &pointer)
{
    // A mark that is near comes before the curve.
    for (const auto &[points, name] :
         {std::pair(&m_spectrum.peaks, tr("Peak")), std::pair(&m_spectrum.notches, tr("Notch")),
          std::pair(&m_spectrum.curve, QString())}) {
        const auto awayPx = [&](const ContactSpectrum::Point &point) {
            return name.isEmpty() ? std::abs(pixelOf(point).y() - pointer.at.y())
                                  : QLineF(pixelOf(point), pointer.at).length();
        };
        const std::vector<ContactSpectrum::Point>::const_iterator nearest =
            std::ranges::min_element(*points, {}, awayPx);
        if (nearest != points->end() && (name.isEmpty() || awayPx(*nearest) < kPointPx)) {
            emit pointed(
                tr("%1   %2 Hz   %3 dB").arg(name).arg(qRound(nearest->hz)).arg(nearest->levelDb, 0, 'f', 1).trimmed());
            return;
        }
    }
}

void ContactSpectrumView::paintGrid(QPainter &painter) const
{
    const Scale levels = levelScale();
    painter.setPen(theme::kDimText);
    for (const double belowDb : {0, 20, 40, 60}) {
        const double x = std::round(levels.px(m_topDb - belowDb));
        painter.fillRect(QRectF(x, 0, 1, height() - 15), theme::kGrid);
        painter.drawText(QRectF(x - 30, height() - 15, 60, 14), Qt::AlignCenter,
                         belowDb == 0 ? tr("%1 dB").arg(m_topDb) : QString::number(m_topDb - belowDb));
    }
    painter.setPen(QPen(theme::kEdge, 1, Qt::DashLine));
    for (std::size_t band = 1; band < kQmfBandCount; ++band) {
        const int y = qRound(bandScale().px(bandPosition(subbandHz(band, kPi) * m_pitchRatio)));
        painter.drawLine(0, y, width(), y);
    }
}

void ContactSpectrumView::paintMarks(QPainter &painter) const
{
    for (const ContactSpectrum::Point &notch : m_spectrum.notches) {
        paintMark(painter, pixelOf(notch), false);
    }
    // The strongest peaks are named first, as far as there is room.
    std::vector<ContactSpectrum::Point> peaks = m_spectrum.peaks;
    std::ranges::sort(peaks, std::greater(), &ContactSpectrum::Point::levelDb);
    std::vector<double> taken{-6, height() - 8.0};
    for (const ContactSpectrum::Point &peak : peaks) {
        const QPointF tip = pixelOf(peak);
        paintMark(painter, tip, true);
        if (std::ranges::all_of(taken, [tip](double y) { return std::abs(y - tip.y()) >= 12; })) {
            taken.push_back(tip.y());
            painter.setPen(theme::kDimText);
            painter.drawText(QRectF(0, tip.y() - 7, width() - 2, 14), Qt::AlignRight | Qt::AlignVCenter,
                             QString::number(qRound(peak.hz)));
        }
    }
    int y = height() - 40;
    for (const bool isPeak : {true, false}) {
        paintMark(painter, QPointF(isPeak ? 6 : 13, y), isPeak);
        painter.setPen(theme::kDimText);
        painter.drawText(QRect(18, y - 7, width(), 14), Qt::AlignVCenter, isPeak ? tr("peak") : tr("notch"));
        y += 13;
    }
}

void ContactSpectrumView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::kCanvas);
    if (m_spectrum.curve.empty()) {
        return;
    }
    painter.setFont(theme::smallFont());
    paintGrid(painter);
    QPolygonF line;
    for (const ContactSpectrum::Point &point : m_spectrum.curve) {
        line << pixelOf(point);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme::kAccent, 0));
    painter.setClipRect(0, 0, width(), height() - 15);
    painter.drawPolyline(line);
    paintMarks(painter);
}

} // namespace sough
