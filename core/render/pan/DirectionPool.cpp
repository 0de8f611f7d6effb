#include "core/render/pan/DirectionPool.h"

#include "core/dsp/ErbBands.h"

#include <numeric>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/render/pan/DirectionPool.cpp"
#include <hwy/foreach_target.h>

#include "core/dsp/Vectors-inl.h"

// A direction is projected on the octahedron |x| + |y| + |z| = 1, which needs no trigonometry. On the horizon a cell
// is a step of x, ahead or behind. Elsewhere it is a step of x and of y, above or below.
HWY_BEFORE_NAMESPACE();
namespace sough::HWY_NAMESPACE {

constexpr float kHorizonHeight = 0.02F;
constexpr int kHorizonSteps = 112;
constexpr int kHorizonSide = 2 * kHorizonSteps + 1;
constexpr int kDomeSteps = 17;
constexpr int kDomeSide = 2 * kDomeSteps + 1;

HWY_INLINE Ints cellsOf(Floats x, Floats y, Floats z)
{
    const Flags level = hn::Abs(z) < all(kHorizonHeight);
    const Floats scale = all(1) / (hn::Abs(x) + hn::Abs(y) + hn::IfThenZeroElse(level, hn::Abs(z)));
    const Floats horizon = hn::MulAdd(x * scale, all(kHorizonSteps), all(kHorizonSteps)) +
                           hn::IfThenElseZero(y < all(0), all(kHorizonSide));
    const Floats row = hn::Round(hn::MulAdd(y * scale, all(kDomeSteps), all(kDomeSteps))) +
                       hn::IfThenElseZero(z < all(0), all(kDomeSide));
    const Floats dome =
        hn::MulAdd(row, all(kDomeSide), hn::MulAdd(x * scale, all(kDomeSteps), all(kDomeSteps + 2 * kHorizonSide)));
    // The bounds hold even for a direction that is not a number.
    const Ints cells = hn::NearestInt(hn::IfThenElse(level, horizon, dome));
    return hn::Min(hn::Max(cells, hn::Zero(kInts)), hn::Set(kInts, 2 * kHorizonSide + 2 * kDomeSide * kDomeSide - 1));
}

std::size_t cellOf(Direction direction)
{
    return static_cast<std::size_t>(hn::GetLane(cellsOf(all(direction.x), all(direction.y), all(direction.z))));
}

std::vector<Direction> cellCentres()
{
    std::vector<Direction> centres;
    const auto add = [&](float x, float y, float z) {
        const float length = std::sqrt(x * x + y * y + z * z);
        centres.push_back({.x = x / length, .y = y / length, .z = z / length});
    };
    for (const float side : {1.0F, -1.0F}) {
        for (int step = -kHorizonSteps; step <= kHorizonSteps; ++step) {
            const float x = static_cast<float>(step) / kHorizonSteps;
            add(x, side * (1 - std::abs(x)), 0);
        }
    }
    for (const float side : {1.0F, -1.0F}) {
        for (int row = -kDomeSteps; row <= kDomeSteps; ++row) {
            for (int column = -kDomeSteps; column <= kDomeSteps; ++column) {
                const float x = static_cast<float>(column) / kDomeSteps;
                const float y = static_cast<float>(row) / kDomeSteps;
                add(x, y, side * std::max(1 - std::abs(x) - std::abs(y), 1.5F * kHorizonHeight));
            }
        }
    }
    return centres;
}

void scatter(const Placements &placements, const NoiseBatch &batch, std::size_t firstEntry,
             const PerVoice<float> &scales, float *pool, Direction *moments, std::uint16_t *occupied)
{
    std::array<PerVoice<std::int32_t>, kSecondaryCount> cells;
    std::array<PerVoice<float>, kSecondaryCount> weights;
    for (std::size_t voice = 0; voice < kBatchSize; voice += kStep) {
        for (std::size_t secondary = 0; secondary < kSecondaryCount; ++secondary) {
            const Floats cosine = all(kSecondaryCosines[secondary]);
            const Floats sine = all(kSecondarySines[secondary]);
            hn::StoreU(cellsOf(hn::MulAdd(cosine, load(&placements.x[voice]), sine * load(&placements.leftX[voice])),
                               hn::MulAdd(cosine, load(&placements.y[voice]), sine * load(&placements.leftY[voice])),
                               cosine * load(&placements.z[voice])),
                       kInts, &cells[secondary][voice]);
            store(load(&placements.shares[(secondary + 1) / 2][voice]) * load(&scales[voice]),
                  &weights[secondary][voice]);
        }
    }
    const std::size_t bandCount = batch.bandCount;
    const std::size_t entryCount = batch.count;
    for (std::size_t entry = firstEntry; entry < entryCount; ++entry) {
        const std::size_t voice = batch.voices[entry];
        const float *const powers = batch.powersOf(entry);
        const std::size_t secondaries = scales[voice] > 0 ? placements.secondaryCount(voice) : 0;
        for (std::size_t secondary = 0; secondary < secondaries; ++secondary) {
            const std::size_t cell = static_cast<std::size_t>(cells[secondary][voice]);
            const Floats weight = all(weights[secondary][voice]);
            occupied[cell] = 1;
            // Every lane has a multiple of 32 bands, which lets the compiler unroll.
            for (std::size_t group = 0; group < bandCount; group += kBandCount) {
                for (std::size_t band = 0; band < kBandCount; band += kStep) {
                    addProduct(weight, load(powers + group + band), pool + cell * bandCount + group + band);
                }
            }
        }
        if (std::abs(placements.z[voice]) >= kHorizonHeight) {
            Floats sums = all(0);
            for (std::size_t band = 0; band < bandCount; band += kStep) {
                sums = sums + load(powers + band);
            }
            const float power = hn::GetLane(hn::SumOfLanes(kFloats, sums));
            for (std::size_t secondary = 0; secondary < secondaries; ++secondary) {
                const Direction direction = placements.secondary(voice, secondary);
                const float weight = power * weights[secondary][voice];
                Direction &moment = moments[cells[secondary][voice]];
                moment = {.x = moment.x + weight * direction.x,
                          .y = moment.y + weight * direction.y,
                          .z = moment.z + weight * direction.z};
            }
        }
    }
}

} // namespace sough::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sough {

HWY_EXPORT(cellOf);
HWY_EXPORT(cellCentres);
HWY_EXPORT(scatter);

constexpr Direction kNoMoment{.x = 0, .y = 0, .z = 0};

DirectionPool::DirectionPool(std::size_t bandCount)
    : m_bandCount(bandCount),
      m_centres(HWY_DYNAMIC_DISPATCH(cellCentres)()),
      m_moments(m_centres.size(), kNoMoment),
      m_powers(m_centres.size() * bandCount),
      m_occupied(m_centres.size())
{
}

Direction DirectionPool::takeDirection(std::size_t cell) noexcept
{
    const Direction moment = std::exchange(m_moments[cell], kNoMoment);
    // The horizon's cells are fine enough, and the level sources in them add no moment.
    if (m_centres[cell].z == 0) {
        return m_centres[cell];
    }
    const float length = std::hypot(moment.x, moment.y, moment.z);
    return std::isnormal(length) ? Direction{.x = moment.x / length, .y = moment.y / length, .z = moment.z / length}
                                 : m_centres[cell];
}

void DirectionPool::add(const Placements &placements, const NoiseBatch &batch, std::size_t firstEntry,
                        const PerVoice<float> &scales) noexcept
{
    HWY_DYNAMIC_DISPATCH(scatter)(placements, batch, firstEntry, scales, m_powers.data(), m_moments.data(),
                                  m_occupied.data());
    m_holdsAny = true;
}

void DirectionPool::add(Direction direction, const float *bandPowers, float scale) noexcept
{
    if (scale <= 0) {
        return;
    }
    const std::size_t cell = HWY_DYNAMIC_DISPATCH(cellOf)(direction);
    float *const powers = &m_powers[cell * m_bandCount];
    std::transform(bandPowers, bandPowers + m_bandCount, powers, powers,
                   [scale](float added, float held) { return held + scale * added; });
    const float weight = scale * std::reduce(bandPowers, bandPowers + m_bandCount);
    Direction &moment = m_moments[cell];
    moment = {.x = moment.x + weight * direction.x,
              .y = moment.y + weight * direction.y,
              .z = moment.z + weight * direction.z};
    m_occupied[cell] = 1;
    m_holdsAny = true;
}

} // namespace sough
#endif
