#include "core/models/rolling/GainCurve.h"

#include "core/dsp/Units.h"

namespace sough {

GainCurve::Share GainCurve::shareAt(std::size_t knotCount, double position) noexcept
{
    const std::size_t below = static_cast<std::size_t>(std::clamp(position, 0.0, static_cast<double>(knotCount - 2)));
    return {.below = below, .above = static_cast<float>(raisedCosine(position - static_cast<double>(below)))};
}

GainCurve::GainCurve(std::size_t knotCount, double (*positionOf)(double), std::size_t binCount) : m_knotCount(knotCount)
{
    for (std::size_t bin = 0; bin < binCount; ++bin) {
        m_shares.push_back(
            shareAt(knotCount, positionOf(static_cast<double>(bin) / static_cast<double>(binCount - 1))));
    }
}

float GainCurve::valueAt(std::span<const float> knots, double position) noexcept
{
    const Share share = shareAt(knots.size(), position);
    return std::lerp(knots[share.below], knots[share.below + 1], share.above);
}

std::vector<double> GainCurve::gather(std::span<const double> powers) const
{
    std::vector<double> sums(m_knotCount);
    for (std::size_t bin = 0; bin < m_shares.size(); ++bin) {
        sums[m_shares[bin].below] += (1 - m_shares[bin].above) * powers[bin];
        sums[m_shares[bin].below + 1] += m_shares[bin].above * powers[bin];
    }
    return sums;
}

std::vector<float> GainCurve::spread(std::span<const float> knots) const
{
    std::vector<float> values(m_shares.size());
    std::ranges::transform(m_shares, values.begin(), [knots](const Share &share) {
        return knots[share.below] + share.above * (knots[share.below + 1] - knots[share.below]);
    });
    return values;
}

std::vector<float> GainCurve::logGains(std::span<const float> knotsDb) const
{
    std::vector<float> gains = spread(knotsDb);
    std::ranges::for_each(gains, [](float &gain) { gain *= std::numbers::ln10_v<float> / 20; });
    return gains;
}

/// Neighbouring knots share bins, so one round leaves some of the error. Many would only sharpen the curve.
std::vector<float> GainCurve::fitDb(std::span<const double> powers, std::span<const double> wanted, float mostDb) const
{
    constexpr int kRounds = 3;
    std::vector<float> gainsDb(m_knotCount);
    std::vector<double> shaped(powers.begin(), powers.end());
    for (int round = 0; round < kRounds; ++round) {
        if (round > 0) {
            std::ranges::transform(powers, logGains(gainsDb), shaped.begin(),
                                   [](double power, float gain) { return power * std::exp(2 * gain); });
        }
        const std::vector<double> made = gather(shaped);
        for (std::size_t knot = 0; knot < m_knotCount; ++knot) {
            const float errorDb = made[knot] > 0 ? static_cast<float>(dbFromPower(wanted[knot] / made[knot])) : 0;
            gainsDb[knot] = std::clamp(gainsDb[knot] + errorDb, -mostDb, mostDb);
        }
    }
    return gainsDb;
}

} // namespace sough
