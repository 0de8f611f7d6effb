#include "core/models/layered/CrackleShape.h"

#include <numeric>

namespace sough {
namespace {

constexpr double kOnsetShare = 0.1;
/// What comes later than this after the onset is the tail's, and about half of the tail does.
constexpr std::size_t kSpikeFrames = 96;
constexpr double kLateShareOfTail = 0.52;
/// The tail's time constant, allowing for its being cut short.
constexpr double kTailSeconds = 0.0032;

/// The decay with which noise under the crackle's envelope is as peaked as the recording was. `peakedSeconds` is
/// 3 (Σx²)² / Σx⁴, the length of an even burst of Gaussian noise with the same kurtosis.
double decayFor(double peakedSeconds, double tailShare)
{
    const double spikeShare = 1 - tailShare;
    double low = Crackle::kShortestDecaySeconds;
    double high = Crackle::kTailSeconds;
    for (int halving = 0; halving < 12; ++halving) {
        const double decay = std::sqrt(low * high);
        const double squareIntegral = spikeShare * spikeShare / (2 * decay) +
                                      2 * spikeShare * tailShare / (decay + kTailSeconds) +
                                      tailShare * tailShare / (2 * kTailSeconds);
        (squareIntegral * peakedSeconds > 1 ? low : high) = decay;
    }
    return low;
}

} // namespace

CrackleShaper::CrackleShaper() : m_meter(FloatBuffer(CrackleShaper::kFrames, 1), bandEdgesHz(kBandCount, kFineParts)) {}

Crackle CrackleShaper::describe(std::span<const Waveform> waveforms)
{
    const double spread = kFrames / (Crackle::kLevelSeconds * kReferenceRateHz * static_cast<double>(waveforms.size()));
    FineValues finePowers{};
    std::array<double, kFrames + 1> energyBefore{};
    double squares = 0;
    double fourths = 0;
    for (const Waveform &waveform : waveforms) {
        m_meter.add(waveform, 0, kFrames, static_cast<float>(spread), finePowers);
        double energy = 0;
        for (std::size_t frame = 0; frame < kFrames; ++frame) {
            const double square = double{waveform[frame]} * waveform[frame];
            energy += square;
            energyBefore[frame + 1] += energy;
            fourths += square * square;
        }
        squares += energy * energy;
    }
    const double energy = energyBefore.back();
    if (fourths <= 0) {
        return {};
    }
    const std::size_t onset =
        static_cast<std::size_t>(std::ranges::lower_bound(energyBefore, kOnsetShare * energy) - energyBefore.begin());
    const double lateShare = 1 - energyBefore[std::min(onset + kSpikeFrames, kFrames)] / energy;
    const double tailShare = std::clamp(lateShare / kLateShareOfTail, 0.0, 0.9);

    // Its own spectrum makes a burst ring for one over its bandwidth, which the envelope need not supply again.
    const BandValues powers = joinBands(finePowers);
    const double total = std::accumulate(powers.begin(), powers.end(), 1e-30);
    double ringSeconds = 0;
    for (std::size_t band = 0; band < kBandCount; ++band) {
        ringSeconds += std::pow(powers[band] / total, 2) / (m_edgesHz[band + 1] - m_edgesHz[band]);
    }
    const double peakedSeconds = 3 * squares / fourths / kReferenceRateHz - ringSeconds;
    return {.seconds = static_cast<double>(onset) / kReferenceRateHz,
            .decaySeconds = static_cast<float>(decayFor(peakedSeconds, tailShare)),
            .tailShare = static_cast<float>(tailShare),
            .levels = m_colour.add(finePowers)};
}

} // namespace sough
