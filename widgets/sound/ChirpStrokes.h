#pragma once

#include "core/models/Chirp.h"
#include "widgets/Scale.h"

#include <QLineF>

class QPainter;

namespace sough {

/// Shows each chirp on a plot of time against bands as a stroke along its glide, for as long as it is within 12 dB of
/// its peak.
class ChirpStrokes {
public:
    ChirpStrokes(Scale times, Scale bands) : m_times(times), m_bands(bands) {}

    /// The nearer one is to `topDb`, the stronger its stroke. Of those that crowd one spot, the loudest is drawn.
    void paint(QPainter &painter, const Chirps &chirps, double topDb) const;
    double distancePx(const Chirp &chirp, QPointF pixel) const;

private:
    QPointF pixelAt(const Chirp &chirp, double seconds) const;
    /// Its rise and its fall.
    std::array<QLineF, 2> sidesOf(const Chirp &chirp) const;
    std::vector<const Chirp *> loudestInEachCell(std::span<const Chirp> chirps) const;

    Scale m_times;
    Scale m_bands;
};

} // namespace sough
