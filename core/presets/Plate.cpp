#include "core/presets/Plate.h"

#include "core/dsp/ErbBands.h"
#include "core/dsp/FlushDenormals.h"
#include "core/dsp/Units.h"

#include <numeric>

namespace sough {
namespace {

/// Where the plate is listened to, as shares of its length and its width.
constexpr double kPickupAlong = 0.97;
constexpr double kPickupAcross = 1.0 / 3;
/// What the supports and the air take from every mode, in nepers a second.
constexpr double kSupportDamping = 20;

/// Damped phasors, one for each mode. Their parts lie apart so that the loop over them becomes vector code.
struct Modes {
    std::vector<int> halfWaves;
    std::vector<double> gains;
    std::vector<float> cosines;
    std::vector<float> sines;
};

Modes modesOf(const Plate &plate)
{
    Modes modes;
    // The centre line is a node of every mode with an even number of half waves across.
    for (int across = 1; plate.modeHz(1, across) < kHighestHz; across += 2) {
        for (int along = 1; plate.modeHz(along, across) < kHighestHz; ++along) {
            const double hz = plate.modeHz(along, across);
            const double shapes = std::sin(along * kPi * kPickupAlong) * std::sin(across * kPi * kPickupAcross) *
                                  std::sin(across * kPi / 2);
            const std::complex<double> turn = std::exp(
                std::complex(-kSupportDamping - kPi * plate.lossFactor * hz, 2 * kPi * hz) / double{kReferenceRateHz});
            modes.halfWaves.push_back(along);
            modes.gains.push_back(shapes / std::sqrt(hz) / (1 + std::pow(hz * plate.touchSeconds, 2)));
            modes.cosines.push_back(static_cast<float>(turn.real()));
            modes.sines.push_back(static_cast<float>(turn.imag()));
        }
    }
    return modes;
}

} // namespace

std::vector<Knock> Crossing::knocks() const
{
    std::vector<Knock> knocks;
    const auto gap = [&] { return std::lerp(shortestGapSeconds, longestGapSeconds, uniform(key, 2 * knocks.size())); };
    double time = gap() / 2;
    while (time < seconds - shortestGapSeconds) {
        knocks.push_back({.seconds = time,
                          .place = std::lerp(fromPlace, toPlace, time / seconds),
                          .strength = amplitudeFromDb(-12 * uniform(key, 2 * knocks.size() + 1))});
        time += gap();
    }
    return knocks;
}

/// Kirchhoff's thin plate.
double Plate::modeHz(double along, double across) const noexcept
{
    return kPi / 2 * waveMetresPerSecond * thicknessMetres / std::sqrt(12) *
           (std::pow(along / lengthMetres, 2) + std::pow(across / widthMetres, 2));
}

std::vector<float> Plate::ring(std::span<const Knock> knocks, double seconds) const
{
    [[maybe_unused]] const FlushDenormals flush;
    const Modes modes = modesOf(*this);
    std::vector<float> real(modes.gains.size());
    std::vector<float> imaginary(real.size());
    std::vector<float> samples(std::lround(seconds * kReferenceRateHz));
    float peak = 1e-30F;
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
        for (; !knocks.empty() && knocks[0].seconds * kReferenceRateHz <= static_cast<double>(frame);
             knocks = knocks.subspan(1)) {
            for (std::size_t mode = 0; mode < real.size(); ++mode) {
                real[mode] += static_cast<float>(knocks[0].strength * modes.gains[mode] *
                                                 std::sin(modes.halfWaves[mode] * kPi * knocks[0].place));
            }
        }
        for (std::size_t mode = 0; mode < real.size(); ++mode) {
            const float turned = real[mode] * modes.cosines[mode] - imaginary[mode] * modes.sines[mode];
            imaginary[mode] = real[mode] * modes.sines[mode] + imaginary[mode] * modes.cosines[mode];
            real[mode] = turned;
        }
        samples[frame] = std::reduce(imaginary.begin(), imaginary.end());
        peak = std::max(peak, std::abs(samples[frame]));
    }
    std::ranges::for_each(samples, [peak](float &sample) { sample /= peak; });
    return samples;
}

} // namespace sough
