#include "core/dsp/QmfTree.h"

#include "core/dsp/FirKernels.h"

#include <Eigen/Cholesky>

namespace sough {
namespace {

constexpr std::size_t kTaps = 64;
constexpr std::size_t kPhaseTaps = kTaps / 2;

/// The even taps of the low-pass, then the odd ones. It is symmetric, so each is the other backwards.
using Phases = std::array<std::array<float, kPhaseTaps>, 2>;

/// Jain and Crochiere's design. Power symmetry, H(w)^2 + H(pi - w)^2 = 1, is linear in the taps while one factor of
/// each square is held at its last value, so least squares can be repeated until they settle.
Phases designLowPass()
{
    constexpr Eigen::Index kPoints = 256;
    constexpr Eigen::Index kStopPoints = 104;
    constexpr double kStopWeight = 0.3;
    Eigen::MatrixXd cosines(kPoints + 1, kPhaseTaps);
    Eigen::VectorXd half(kPhaseTaps);
    for (Eigen::Index tap = 0; tap < half.size(); ++tap) {
        const double lag = static_cast<double>(tap) + 0.5;
        cosines.col(tap) = 2 * (lag * Eigen::ArrayXd::LinSpaced(kPoints + 1, 0, kPi)).cos();
        half[tap] = std::sin(0.52 * kPi * lag) / (kPi * lag) * raisedCosine(1 - lag / kPhaseTaps);
    }
    const Eigen::MatrixXd stopBand = cosines.bottomRows(kStopPoints);
    for (int round = 0; round < 20; ++round) {
        const Eigen::MatrixXd held = cosines.lazyProduct(half).eval().asDiagonal() * cosines;
        const Eigen::MatrixXd both = held + held.colwise().reverse();
        const Eigen::MatrixXd normal =
            both.transpose().lazyProduct(both) + kStopWeight * stopBand.transpose().lazyProduct(stopBand);
        half = (half + normal.ldlt().solve(both.colwise().sum().transpose().eval())) / 2;
    }
    Phases phases{};
    for (std::size_t tap = 0; tap < kTaps; ++tap) {
        const std::size_t fromMiddle = tap < kPhaseTaps ? kPhaseTaps - 1 - tap : tap - kPhaseTaps;
        phases[tap % 2][tap / 2] = static_cast<float>(half[static_cast<Eigen::Index>(fromMiddle)]);
    }
    return phases;
}

/// One phase of the low-pass over a signal at the lower rate, `lead` samples early.
std::vector<float> filtered(std::span<const float> signal, std::size_t phase, std::size_t lead)
{
    static const Phases phases = designLowPass();
    std::vector<float> padded(signal.size() + kPhaseTaps + kVectorFloats);
    std::ranges::copy(signal, &padded[kPhaseTaps - 1 - lead]);
    std::vector<float> result(paddedCount(signal.size()));
    correlate(padded.data(), phases[1 - phase], result);
    result.resize(signal.size());
    return result;
}

/// The high-pass is the low-pass with its odd taps negated, so the two bands are a sum and a difference.
void butterfly(std::span<float> first, std::span<float> second, float gain) noexcept
{
    for (std::size_t index = 0; index < first.size(); ++index) {
        const float sum = first[index] + second[index];
        second[index] = gain * (first[index] - second[index]);
        first[index] = gain * sum;
    }
}

} // namespace

QmfBands splitSubbands(std::span<const float> signal)
{
    QmfBands bands;
    std::vector<float> &low = bands[0];
    low.assign(signal.begin(), signal.end());
    low.resize((signal.size() + kDecimations[0] - 1) / kDecimations[0] * kDecimations[0]);
    for (std::size_t band = kQmfBandCount - 1; band > 0; --band) {
        std::vector<float> even(low.size() / 2);
        std::vector<float> odd(even.size());
        for (std::size_t index = 0; index < even.size(); ++index) {
            even[index] = low[2 * index];
            odd[index] = low[2 * index + 1];
        }
        low = filtered(even, 0, kPhaseTaps / 2);
        bands[band] = filtered(odd, 1, kPhaseTaps / 2 - 1);
        butterfly(low, bands[band], 1);
    }
    return bands;
}

std::vector<float> mergeSubbands(const QmfBands &bands)
{
    std::vector<float> low = bands[0];
    for (std::size_t band = 1; band < kQmfBandCount; ++band) {
        std::vector<float> high = bands[band];
        butterfly(low, high, 2);
        const std::vector<float> even = filtered(low, 1, kPhaseTaps / 2 - 1);
        const std::vector<float> odd = filtered(high, 0, kPhaseTaps / 2);
        low.resize(2 * even.size());
        for (std::size_t index = 0; index < even.size(); ++index) {
            low[2 * index] = even[index];
            low[2 * index + 1] = odd[index];
        }
    }
    return low;
}

} // namespace sough
