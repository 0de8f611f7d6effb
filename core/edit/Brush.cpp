#include "core/edit/Brush.h"

namespace sough {

Envelope drawable(const Envelope &envelope)
{
    // The renderer's window is four hops long, so it blurs whatever is finer than this.
    constexpr double kCoarsestHopSeconds = 4 * Envelope::kStandardHopSeconds;
    const bool fine = envelope.isEven() && envelope.hopSeconds() < 1.01 * kCoarsestHopSeconds;
    return fine ? envelope
                : envelope.resampled(envelope.isEven() ? kCoarsestHopSeconds : Envelope::kStandardHopSeconds);
}

std::pair<std::size_t, std::size_t> rowsBetween(const Envelope &envelope, double fromSeconds, double untilSeconds)
{
    const double count = static_cast<double>(envelope.rowCount());
    // The last row may lie past the end, and belongs to whatever reaches the end.
    const double end = untilSeconds >= envelope.durationSeconds() && fromSeconds <= envelope.durationSeconds()
                           ? count
                           : std::floor(untilSeconds / envelope.hopSeconds() + 1e-6) + 1;
    const double first = std::clamp(std::ceil(fromSeconds / envelope.hopSeconds() - 1e-6), 0.0, count);
    return {static_cast<std::size_t>(first), static_cast<std::size_t>(std::clamp(end, first, count))};
}

Stroke::Stroke(const Envelope &envelope, const Brush &brush, StrokePoint start)
    : m_before(drawable(envelope)), m_result(m_before), m_brush(brush), m_last(start)
{
    // The smallest brush still reaches the middle of the cell that it is in.
    m_brush.radiusSeconds = std::max(brush.radiusSeconds, m_before.hopSeconds());
    m_brush.radiusBands = std::max(brush.radiusBands, 0.8);
    lineTo(start);
}

double Stroke::coverAt(double seconds, double band, StrokePoint from, StrokePoint to) const noexcept
{
    const double x = (seconds - from.seconds) / m_brush.radiusSeconds;
    const double y = (band - from.band) / m_brush.radiusBands;
    const double runX = (to.seconds - from.seconds) / m_brush.radiusSeconds;
    const double runY = (to.band - from.band) / m_brush.radiusBands;
    const double along = std::clamp((x * runX + y * runY) / std::max(runX * runX + runY * runY, 1e-12), 0.0, 1.0);
    const double distance = std::sqrt(std::pow(x - along * runX, 2) + std::pow(y - along * runY, 2));
    if (distance >= 1) {
        return 0;
    }
    return raisedCosine((1 - distance) / std::max(m_brush.softness, 1e-3)) *
           std::lerp(from.pressure, to.pressure, along);
}

double Stroke::surroundingDb(std::size_t row, std::size_t band) const noexcept
{
    constexpr int kTaps = 4;
    double sum = 0;
    for (int tap = -kTaps; tap <= kTaps; ++tap) {
        const double seconds = m_before.timeOf(row) + m_brush.radiusSeconds * tap / (2 * kTaps);
        const LevelRow &levels = *m_before.locate(seconds).before;
        sum += levels.levelDb(band == 0 ? 0 : band - 1) + 2 * levels.levelDb(band) +
               levels.levelDb(std::min(band + 1, kBandCount - 1));
    }
    return sum / (4 * (2 * kTaps + 1));
}

double Stroke::painted(std::size_t row, std::size_t band, double cover) const noexcept
{
    const double beforeDb = m_before.row(row).levelDb(band);
    switch (m_brush.kind) {
    case Brush::Kind::Draw:
        // A blend in dB would give a stroke on silence a cliff for an edge.
        return dbFromPower(
            std::pow(std::lerp(amplitudeFromDb(beforeDb), amplitudeFromDb(m_brush.levelDb), cover * cover), 2));
    case Brush::Kind::Erase:
        return cover < 1 ? beforeDb + 40 * std::log10(1 - cover) : kSilenceDb;
    case Brush::Kind::Raise:
        return beforeDb > kSilenceDb ? beforeDb + cover * m_brush.stepDb : beforeDb;
    case Brush::Kind::Lower:
        return beforeDb - cover * m_brush.stepDb;
    case Brush::Kind::Smooth:
        return std::lerp(beforeDb, surroundingDb(row, band), cover);
    }
    return beforeDb;
}

void Stroke::lineTo(StrokePoint point)
{
    const auto [first, end] = rowsBetween(m_before, std::min(m_last.seconds, point.seconds) - m_brush.radiusSeconds,
                                          std::max(m_last.seconds, point.seconds) + m_brush.radiusSeconds);
    for (std::size_t row = first; row < end; ++row) {
        BandValues &covered = m_cover[row];
        BandValues levelsDb = m_result.row(row).levelsDb();
        for (std::size_t band = 0; band < kBandCount; ++band) {
            const double cover = coverAt(m_before.timeOf(row), static_cast<double>(band) + 0.5, m_last, point);
            if (cover > covered[band]) {
                covered[band] = static_cast<float>(cover);
                levelsDb[band] = static_cast<float>(painted(row, band, cover));
            }
        }
        if (const LevelRow levels = LevelRow::fromDb(levelsDb); levels != m_result.row(row)) {
            m_result.setRow(row, levels);
            m_changed = true;
        }
    }
    m_last = point;
}

} // namespace sough
