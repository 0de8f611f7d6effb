#include "core/dsp/FineBands.h"

#include <algorithm>

namespace sough {
namespace {

constexpr float kMostMakeUp = 20;

/// Made before main(), since a static that is made on first use takes a lock.
const std::vector<double> kFineEdgesHz = bandEdgesHz(kBandCount, kFineParts);
const FineValues kFlatShares = [] {
    FineValues shares{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        const std::size_t first = fine - fine % kFineParts;
        shares[fine] = static_cast<float>((kFineEdgesHz[fine + 1] - kFineEdgesHz[fine]) /
                                          (kFineEdgesHz[first + kFineParts] - kFineEdgesHz[first]));
    }
    return shares;
}();

} // namespace

const FineValues &flatShares() noexcept
{
    return kFlatShares;
}

FineValues splitBands(const BandValues &powers, const FineValues &shares) noexcept
{
    // The loudest level times the greatest colour and layer gains is more than a float holds.
    constexpr float kMostPower = 1e30F;
    FineValues fine;
    for (std::size_t band = 0; band < kBandCount; ++band) {
        for (std::size_t part = 0; part < kFineParts; ++part) {
            fine[band * kFineParts + part] = std::min(powers[band] * shares[band * kFineParts + part], kMostPower);
        }
    }
    return fine;
}

BandValues joinBands(const FineValues &powers) noexcept
{
    BandValues bands{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        bands[fine / kFineParts] += powers[fine];
    }
    return bands;
}

void shiftBands(FineValues &powers, double ratio) noexcept
{
    FineValues shifted{};
    float before = 0;
    float after = 0;
    std::size_t target = 0;
    for (std::size_t band = 0; band < powers.size(); ++band) {
        const double lowHz = kFineEdgesHz[band] * ratio;
        const double highHz = kFineEdgesHz[band + 1] * ratio;
        const double density = powers[band] / (highHz - lowHz);
        before += powers[band];
        for (; target < powers.size(); ++target) {
            const double topHz = kFineEdgesHz[target + 1];
            const double overlapHz = std::min(highHz, topHz) - std::max(lowHz, kFineEdgesHz[target]);
            const float part = static_cast<float>(density * std::max(overlapHz, 0.0));
            shifted[target] += part;
            after += part;
            if (topHz > highHz) {
                break;
            }
        }
    }
    const float makeUp = after > 0 ? std::min(before / after, kMostMakeUp) : 0;
    for (std::size_t band = 0; band < powers.size(); ++band) {
        powers[band] = makeUp * shifted[band];
    }
}

} // namespace sough
