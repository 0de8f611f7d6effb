#include "core/models/texture/FineSpectrum.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Units.h"

#include <numeric>
#include <span>

namespace sough {
namespace {

constexpr double kFloorShare = 1e-12;

} // namespace

std::vector<std::size_t> fineEdgeBins(std::size_t frames)
{
    std::vector<std::size_t> edges;
    for (const double hz : bandEdgesHz(kBandCount, kFineParts)) {
        edges.push_back(static_cast<std::size_t>(std::lround(hz * static_cast<double>(frames) / kReferenceRateHz)));
    }
    return edges;
}

ComplexBuffer binsOf(const FloatBuffer &samples)
{
    ComplexBuffer bins(samples.size() / 2 + 1);
    realFft(samples.data(), bins.data(), samples.size());
    const float scale = std::numbers::sqrt2_v<float> / static_cast<float>(samples.size());
    std::ranges::for_each(bins, [scale](Complex &bin) { bin *= scale; });
    return bins;
}

FloatBuffer samplesOf(ComplexBuffer bins, double gain)
{
    FloatBuffer samples(2 * (bins.size() - 1));
    inverseRealFft(bins.data(), samples.data(), samples.size());
    const float scale = static_cast<float>(gain / std::numbers::sqrt2);
    std::ranges::for_each(samples, [scale](float &sample) { sample *= scale; });
    return samples;
}

FineValues finePowers(const ComplexBuffer &bins)
{
    const std::vector<std::size_t> edges = fineEdgeBins(2 * (bins.size() - 1));
    FineValues powers{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        powers[fine] = energyOf(&bins[edges[fine]], edges[fine + 1] - edges[fine]);
    }
    return powers;
}

void imposeFinePowers(const FineValues &powers, ComplexBuffer &bins)
{
    const std::vector<std::size_t> edges = fineEdgeBins(2 * (bins.size() - 1));
    const FineValues present = finePowers(bins);
    std::ranges::fill(std::span(bins).first(edges.front()), 0.0F);
    std::ranges::fill(std::span(bins).subspan(edges.back()), 0.0F);
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        const float gain = std::sqrt(powers[fine]) / std::sqrt(present[fine] + 1e-36F);
        for (std::size_t bin = edges[fine]; bin < edges[fine + 1]; ++bin) {
            bins[bin] *= gain;
        }
    }
}

ComplexBuffer noiseBins(const FineValues &powers, std::size_t frames, RandomKey key)
{
    ComplexBuffer bins(frames / 2 + 1);
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        bins[bin] = gaussian(key, bin);
    }
    imposeFinePowers(powers, bins);
    return bins;
}

double totalOf(const FineValues &powers) noexcept
{
    return std::accumulate(powers.begin(), powers.end(), 0.0);
}

FineValues floored(FineValues powers) noexcept
{
    const float least = static_cast<float>(kFloorShare * totalOf(powers));
    std::ranges::for_each(powers, [least](float &power) { power = std::max(power, least); });
    return powers;
}

FineValues normalised(const FineValues &powers) noexcept
{
    const double total = std::max(totalOf(powers), 1e-36);
    FineValues shares{};
    std::ranges::transform(powers, shares.begin(),
                           [total](float power) { return static_cast<float>(std::max(power / total, kFloorShare)); });
    return shares;
}

FineValues whitePowers()
{
    const std::vector<double> edgesHz = bandEdgesHz(kBandCount, kFineParts);
    FineValues powers{};
    for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
        powers[fine] = static_cast<float>(edgesHz[fine + 1] - edgesHz[fine]);
    }
    return normalised(powers);
}

} // namespace sough
