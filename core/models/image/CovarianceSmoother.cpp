#include "core/models/image/CovarianceSmoother.h"

#include <array>
#include <cmath>

namespace sough {
namespace {

/// Each stretch is three times as long as the last.
constexpr std::array<std::size_t, 5> kReaches{0, 1, 4, 13, CovarianceSmoother::kReachRows};
/// In stereo, chance makes a squared difference this many times its mean once in twenty.
constexpr double kChanceFactor = 3;

} // namespace

CovarianceSmoother::CovarianceSmoother(std::size_t channelCount, double samplesPerRow)
    : m_samplesPerRow(samplesPerRow),
      m_rows(2 * kReachRows + 1, Covariance(channelCount)),
      m_sums(kReaches.size(), Covariance(channelCount)),
      m_estimate(channelCount)
{
}

void CovarianceSmoother::push(const Covariance &row)
{
    m_rows.pop_front();
    m_rows.push_back(row);
}

const Covariance &CovarianceSmoother::estimate()
{
    std::array<double, kReaches.size()> squaredPowers{};
    m_sums[0] = middle();
    squaredPowers[0] = std::pow(middle().power(), 2);
    for (std::size_t stretch = 1; stretch < kReaches.size(); ++stretch) {
        m_sums[stretch] = m_sums[stretch - 1];
        squaredPowers[stretch] = squaredPowers[stretch - 1];
        for (std::size_t reach = kReaches[stretch - 1] + 1; reach <= kReaches[stretch]; ++reach) {
            for (const Covariance *const row : {&m_rows[kReachRows - reach], &m_rows[kReachRows + reach]}) {
                m_sums[stretch].add(*row);
                squaredPowers[stretch] += std::pow(row->power(), 2);
            }
        }
    }
    for (std::size_t stretch = kReaches.size(); stretch-- > 0;) {
        if (!std::isnormal(squaredPowers[stretch])) {
            break;
        }
        Covariance &own = m_sums[stretch];
        const double samples = m_samplesPerRow * std::pow(own.power(), 2) / squaredPowers[stretch];
        own.scale(1 / own.power());
        // The mean squared error of a covariance of power 1, from so many samples. A single source has none.
        const double purity = m_estimate.dot(m_estimate);
        const double byChance = kChanceFactor * std::max(1 - purity, 0.0) * (1 + 2 * purity) / samples;
        const double difference = own.dot(own) - 2 * own.dot(m_estimate) + purity;
        const double beyondChance = difference > byChance ? 1 - byChance / difference : 0;
        const double trust = stretch + 1 == kReaches.size() ? 1 : beyondChance;
        m_estimate.scale(1 - trust);
        m_estimate.add(own, trust);
    }
    return m_estimate;
}

} // namespace sough
