#include "core/scene/SoundClock.h"

#include <algorithm>
#include <cmath>

namespace sough {
namespace {

/// The integral of 1 / s over `seconds` in which s runs straight from one value to another.
double playedOver(double seconds, double fromStretch, double toStretch) noexcept
{
    const double growth = toStretch / fromStretch - 1;
    return seconds / fromStretch * (std::abs(growth) < 1e-12 ? 1 : std::log1p(growth) / growth);
}

} // namespace

SoundClock::SoundClock(const Curve &stretch, double startSeconds)
    : m_stretch(stretch), m_atPoints(stretch.points().size())
{
    restart(startSeconds);
}

void SoundClock::restart(double startSeconds) noexcept
{
    const std::vector<Curve::Point> &points = m_stretch.points();
    m_startSeconds = startSeconds;
    for (std::size_t index = 1; index < points.size(); ++index) {
        m_atPoints[index] = m_atPoints[index - 1] + playedOver(points[index].at - points[index - 1].at,
                                                               points[index - 1].value, points[index].value);
    }
    m_atStart = integral(startSeconds);
}

double SoundClock::integral(double sceneSeconds) const noexcept
{
    const std::vector<Curve::Point> &points = m_stretch.points();
    if (points.empty()) {
        return sceneSeconds / m_stretch.valueAt(0);
    }
    const std::ptrdiff_t passed =
        std::ranges::upper_bound(points, sceneSeconds, {}, &Curve::Point::at) - points.begin();
    const std::size_t last = static_cast<std::size_t>(std::max<std::ptrdiff_t>(passed - 1, 0));
    return m_atPoints[last] +
           playedOver(sceneSeconds - points[last].at, points[last].value, m_stretch.valueAt(sceneSeconds));
}

double SoundClock::whenPlayed(double soundSeconds) const noexcept
{
    if (m_stretch.isConstant()) {
        return m_startSeconds + soundSeconds * m_stretch.valueAt(0);
    }
    double early = m_startSeconds;
    double late = early + soundSeconds * std::ranges::max(m_stretch.points(), {}, &Curve::Point::value).value;
    for (int halving = 0; halving < 64; ++halving) {
        const double middle = (early + late) / 2;
        (playedBy(middle) < soundSeconds ? early : late) = middle;
    }
    return late;
}

} // namespace sough
