#include "core/dsp/ShapeKernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/dsp/ShapeKernels.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

void addHump(const float *octaves, float centre, float rise, float fall, float power, float *powers)
{
    constexpr float kRoundingOctaves = 0.35F;
    BandValues shape;
    Floats sum = all(1e-30F);
    for (std::size_t band = 0; band < kBandCount; band += kStep) {
        const Floats offset = load(octaves + band) - all(centre);
        const Floats away = hn::Sqrt(hn::MulAdd(offset, offset, all(kRoundingOctaves * kRoundingOctaves)));
        const Floats own = powersFromDb(hn::IfThenElse(offset < all(0), all(-rise), all(-fall)) * away);
        store(own, &shape[band]);
        sum = sum + own;
    }
    const Floats scale = all(power) / hn::SumOfLanes(kFloats, sum);
    for (std::size_t band = 0; band < kBandCount; band += kStep) {
        addProduct(load(&shape[band]), scale, powers + band);
    }
}

void raiseBands(const float *gainsDb, std::size_t count, float *powers)
{
    for (std::size_t band = 0; band < count; band += kStep) {
        store(load(powers + band) * powersFromDb(load(gainsDb + band)), powers + band);
    }
}

void splitSmoothly(const float *powers, const float *perHz, const float *shares, float *fine)
{
    std::array<float, kBandCount + 2> densities;
    for (std::size_t band = 0; band < kBandCount; band += kStep) {
        store(hn::MulAdd(load(powers + band), load(perHz + band), all(1e-24F)), &densities[band + 1]);
    }
    densities.front() = densities[1];
    densities.back() = densities[kBandCount];
    for (std::size_t band = 0; band < kBandCount; band += kStep) {
        // The neighbours are two bands apart, and the four parts lie 1 and 3 eighths of a band from the middle.
        const Floats ratio = clamp(load(&densities[band + 2]) / load(&densities[band]), 1e-3F, 1e3F);
        const Floats up = hn::Sqrt(hn::Sqrt(hn::Sqrt(hn::Sqrt(ratio))));
        const Floats down = all(1) / up;
        const Floats top = up * up * up;
        const Floats bottom = down * down * down;
        const Floats mean = all(4) * load(powers + band) / (bottom + down + up + top);
        hn::StoreInterleaved4(mean * bottom, mean * down, mean * up, mean * top, kFloats, fine + kFineParts * band);
    }
    for (std::size_t part = 0; part < kFineBandCount; part += kStep) {
        store(load(fine + part) * load(shares + part), fine + part);
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {
namespace {

const BandValues kBandOctaves = [] {
    BandValues octaves{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        octaves[band] = static_cast<float>(std::log2(bandCentreHz(band)));
    }
    return octaves;
}();

const BandValues kPerHz = [] {
    const std::vector<double> edgesHz = bandEdgesHz();
    BandValues perHz{};
    for (std::size_t band = 0; band < kBandCount; ++band) {
        perHz[band] = static_cast<float>(1 / (edgesHz[band + 1] - edgesHz[band]));
    }
    return perHz;
}();

} // namespace

HWY_EXPORT(addHump);
HWY_EXPORT(raiseBands);
HWY_EXPORT(splitSmoothly);

void addHump(float centreOctave, float riseDbPerOctave, float fallDbPerOctave, float power, BandValues &powers) noexcept
{
    HWY_DYNAMIC_DISPATCH(addHump)(kBandOctaves.data(), centreOctave, riseDbPerOctave, fallDbPerOctave, power,
                                  powers.data());
}

void raiseBands(std::span<const float> gainsDb, std::span<float> powers) noexcept
{
    HWY_DYNAMIC_DISPATCH(raiseBands)(gainsDb.data(), powers.size(), powers.data());
}

FineValues splitSmoothly(const BandValues &powers, const FineValues &shares) noexcept
{
    FineValues fine;
    HWY_DYNAMIC_DISPATCH(splitSmoothly)(powers.data(), kPerHz.data(), shares.data(), fine.data());
    return fine;
}

} // namespace sough
#endif
