#pragma once

#include "core/models/Envelope.h"

#include <unordered_map>

namespace sough {

/// The envelope on even rows that are close enough to draw on. One that already is so comes back as it is.
Envelope drawable(const Envelope &envelope);

/// The rows of an even envelope from one time to another: the first, and one past the last.
std::pair<std::size_t, std::size_t> rowsBetween(const Envelope &envelope, double fromSeconds, double untilSeconds);

struct Brush {
    enum class Kind : std::uint8_t { Draw, Erase, Raise, Lower, Smooth };

    Kind kind = Kind::Draw;
    double radiusSeconds = 0.1;
    double radiusBands = 2;
    /// The share of the radius over which the brush fades out.
    double softness = 0.7;
    /// What Draw paints.
    double levelDb = -30;
    /// What Raise adds and Lower takes away.
    double stepDb = 6;
};

struct StrokePoint {
    double seconds = 0;
    /// As bandPosition(): band n lies between n and n + 1.
    double band = 0;
    double pressure = 1;
};

/// One pull of a brush. A cell takes the most that the brush ever covered it, so the speed of the hand does not matter.
class Stroke {
public:
    Stroke(const Envelope &envelope, const Brush &brush, StrokePoint start);

    void lineTo(StrokePoint point);
    const Envelope &result() const noexcept { return m_result; }
    /// Erasing silence, for one, changes nothing.
    bool hasChanged() const noexcept { return m_changed; }

private:
    double coverAt(double seconds, double band, StrokePoint from, StrokePoint to) const noexcept;
    double painted(std::size_t row, std::size_t band, double cover) const noexcept;
    double surroundingDb(std::size_t row, std::size_t band) const noexcept;

    Envelope m_before;
    Envelope m_result;
    Brush m_brush;
    StrokePoint m_last;
    bool m_changed = false;
    std::unordered_map<std::size_t, BandValues> m_cover;
};

} // namespace sough
