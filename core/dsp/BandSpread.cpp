#include "core/dsp/BandSpread.h"

#include <algorithm>
#include <array>

namespace sough {

namespace {

/// The share of a band's power that lies below a frequency.
double shareBelow(const std::vector<double> &edgesHz, std::size_t band, double hz, BandSpread::Shape shape)
{
    if (shape == BandSpread::Shape::Flat) {
        return std::clamp((hz - edgesHz[band]) / (edgesHz[band + 1] - edgesHz[band]), 0.0, 1.0);
    }
    const double peakHz = (edgesHz[band] + edgesHz[band + 1]) / 2;
    const double lowHz = band > 0 ? (edgesHz[band - 1] + edgesHz[band]) / 2 : edgesHz.front();
    const double highHz = band + 2 < edgesHz.size() ? (edgesHz[band + 1] + edgesHz[band + 2]) / 2 : edgesHz.back();
    const double inside = std::clamp(hz, lowHz, highHz);
    return inside < peakHz ? (inside - lowHz) * (inside - lowHz) / ((highHz - lowHz) * (peakHz - lowHz))
                           : 1 - (highHz - inside) * (highHz - inside) / ((highHz - lowHz) * (highHz - peakHz));
}

} // namespace

BandSpread::BandSpread(const std::vector<double> &edgesHz, int rateHz, std::size_t windowFrames, Shape shape)
    : bandCount(edgesHz.size() - 1),
      binHz(rateHz / static_cast<double>(windowFrames)),
      binCount(std::min(paddedCount(static_cast<std::size_t>(edgesHz.back() / binHz + 1.5)), windowFrames / 2))
{
    for (std::size_t firstBin = 0; firstBin < binCount; firstBin += kVectorFloats) {
        firstTerm.push_back(static_cast<std::uint32_t>(termBand.size()));
        for (std::size_t band = 0; band < bandCount; ++band) {
            std::array<float, kVectorFloats> shares{};
            for (std::size_t bin = std::max<std::size_t>(firstBin, 1); bin < firstBin + kVectorFloats; ++bin) {
                const double lowHz = bin == 1 ? 0 : (static_cast<double>(bin) - 0.5) * binHz;
                const double highHz = (static_cast<double>(bin) + 0.5) * binHz;
                shares[bin - firstBin] = static_cast<float>(shareBelow(edgesHz, band, highHz, shape) -
                                                            shareBelow(edgesHz, band, lowHz, shape));
            }
            if (std::ranges::max(shares) > 0) {
                termBand.push_back(static_cast<std::uint32_t>(band));
                termShares.insert(termShares.end(), shares.begin(), shares.end());
            }
        }
    }
    firstTerm.push_back(static_cast<std::uint32_t>(termBand.size()));
}

} // namespace sough
