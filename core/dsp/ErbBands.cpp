#include "core/dsp/ErbBands.h"

#include <cmath>

namespace sough {
namespace {

/// The ERB scale is 21.4 log10(1 + f / kCornerHz). Its factor cancels when counting in bands.
constexpr double kCornerHz = 1000 / 4.37;

double logRatioPerBand() noexcept
{
    return std::log((kCornerHz + kHighestHz) / (kCornerHz + kLowestHz)) / kBandCount;
}

} // namespace

double bandPosition(double hz) noexcept
{
    return std::log((kCornerHz + hz) / (kCornerHz + kLowestHz)) / logRatioPerBand();
}

double hzAtBandPosition(double position) noexcept
{
    return (kCornerHz + kLowestHz) * std::exp(position * logRatioPerBand()) - kCornerHz;
}

std::vector<double> bandEdgesHz(std::size_t bands, std::size_t parts)
{
    std::vector<double> edgesHz(bands * parts + 1);
    for (std::size_t edge = 0; edge < edgesHz.size(); ++edge) {
        edgesHz[edge] = hzAtBandPosition(static_cast<double>(edge) / static_cast<double>(parts));
    }
    return edgesHz;
}

} // namespace sough
