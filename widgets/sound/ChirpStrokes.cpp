#include "widgets/sound/ChirpStrokes.h"

#include "core/dsp/ErbBands.h"
#include "widgets/Theme.h"

#include <QPainter>

namespace sough {
namespace {

/// (1 - x²)³ is a quarter here.
constexpr double kStrokeShare = 0.61;
constexpr double kChirpCellPx = 7;
/// More than this would hide the bed. Zooming in shows the rest.
constexpr double kMostStrokesPerPx = 1.5;
/// A stroke is at its faintest so far under the top of the colour scale.
constexpr double kStrokeRangeDb = 50;

double distanceToLine(const QLineF &line, QPointF pixel)
{
    const QPointF run = line.p2() - line.p1();
    const double along = QPointF::dotProduct(pixel - line.p1(), run) / (QPointF::dotProduct(run, run) + 1e-12);
    return QLineF(pixel, line.pointAt(std::clamp(along, 0.0, 1.0))).length();
}

} // namespace

QPointF ChirpStrokes::pixelAt(const Chirp &chirp, double seconds) const
{
    return {m_times.px(seconds), m_bands.px(bandPosition(std::clamp(chirp.hzAt(seconds), kLowestHz, kHighestHz)))};
}

std::array<QLineF, 2> ChirpStrokes::sidesOf(const Chirp &chirp) const
{
    const QPointF peak = pixelAt(chirp, chirp.seconds);
    return {QLineF(pixelAt(chirp, chirp.seconds - kStrokeShare * chirp.riseSeconds), peak),
            QLineF(peak, pixelAt(chirp, chirp.seconds + kStrokeShare * chirp.fallSeconds))};
}

double ChirpStrokes::distancePx(const Chirp &chirp, QPointF pixel) const
{
    const std::array<QLineF, 2> sides = sidesOf(chirp);
    return std::min(distanceToLine(sides[0], pixel), distanceToLine(sides[1], pixel));
}

std::vector<const Chirp *> ChirpStrokes::loudestInEachCell(std::span<const Chirp> chirps) const
{
    const auto cellOf = [](const Scale &scale, double value) {
        return static_cast<std::size_t>(std::abs(scale.px(std::clamp(value, scale.from, scale.until)) - scale.fromPx) /
                                        kChirpCellPx);
    };
    const std::size_t rowCount = cellOf(m_bands, m_bands.until) + 1;
    std::vector<const Chirp *> loudest(rowCount * (cellOf(m_times, m_times.until) + 1));
    for (const Chirp &chirp : chirps) {
        const Chirp *&held =
            loudest[cellOf(m_times, chirp.seconds) * rowCount + cellOf(m_bands, bandPosition(chirp.hz))];
        if (held == nullptr || chirp.levelDb > held->levelDb) {
            held = &chirp;
        }
    }
    std::erase(loudest, nullptr);
    return loudest;
}

void ChirpStrokes::paint(QPainter &painter, const Chirps &chirps, double topDb) const
{
    const double widthPx = m_times.untilPx - m_times.fromPx;
    if (widthPx < 1 || m_bands.fromPx == m_bands.untilPx) {
        return;
    }
    std::vector<const Chirp *> shown = loudestInEachCell(chirps.around(m_times.from, m_times.until));
    std::ranges::sort(shown, std::greater(), &Chirp::levelDb);
    shown.resize(std::min(shown.size(), static_cast<std::size_t>(kMostStrokesPerPx * widthPx)));
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Chirp *const chirp : shown) {
        const double strength = std::clamp(1 + (chirp->levelDb - topDb) / kStrokeRangeDb, 0.0, 1.0);
        painter.setPen(QPen(theme::faded(theme::kChirp, 0.45 + 0.55 * strength), 1.5, Qt::SolidLine, Qt::RoundCap));
        const std::array<QLineF, 2> sides = sidesOf(*chirp);
        // One that is shorter than a pixel still shows as a dot.
        const std::array points{sides[0].p1() - QPointF(0.25, 0), sides[0].p2(), sides[1].p2() + QPointF(0.25, 0)};
        painter.drawPolyline(points.data(), points.size());
    }
}

} // namespace sough
