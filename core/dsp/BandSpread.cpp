#include "core/dsp/BandSpread.h"

#include <algorithm>
#include <array>

namespace sough {

BandSpread::BandSpread(const std::vector<double> &edgesHz, int rateHz, std::size_t windowFrames)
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
                const double overlapHz = std::min(highHz, edgesHz[band + 1]) - std::max(lowHz, edgesHz[band]);
                shares[bin - firstBin] =
                    static_cast<float>(std::max(overlapHz, 0.0) / (edgesHz[band + 1] - edgesHz[band]));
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
