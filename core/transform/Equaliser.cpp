#include "core/transform/Equaliser.h"

#include "core/dsp/ErbBands.h"
#include "core/dsp/Units.h"

namespace sough {

double Equaliser::gainDbAt(double hz) const noexcept
{
    const Point *below = nullptr;
    const Point *above = nullptr;
    for (const Point &point : points) {
        if (point.hz <= hz && (below == nullptr || point.hz >= below->hz)) {
            below = &point;
        } else if (point.hz > hz && (above == nullptr || point.hz < above->hz)) {
            above = &point;
        }
    }
    if (below == nullptr || above == nullptr) {
        return below != nullptr ? below->gainDb : (above != nullptr ? above->gainDb : 0);
    }
    const double span = bandPosition(above->hz) - bandPosition(below->hz);
    return std::lerp(below->gainDb, above->gainDb, span > 0 ? (bandPosition(hz) - bandPosition(below->hz)) / span : 0);
}

void Equaliser::fillPowerGains(float *gains, std::size_t count) const noexcept
{
    for (std::size_t band = 0; band < count; ++band) {
        const double position = (static_cast<double>(band) + 0.5) * kBandCount / static_cast<double>(count);
        gains[band] = points.empty() ? 1 : static_cast<float>(powerFromDb(gainDbAt(hzAtBandPosition(position))));
    }
}

std::array<float, 3> toneWeightsAt(double hz) noexcept
{
    const double fromMid = bandPosition(hz) - bandPosition(1000);
    const float side =
        static_cast<float>(std::min(fromMid / (bandPosition(fromMid < 0 ? 150 : 6000) - bandPosition(1000)), 1.0));
    return {fromMid < 0 ? side : 0, 1 - side, fromMid < 0 ? 0 : side};
}

} // namespace sough
