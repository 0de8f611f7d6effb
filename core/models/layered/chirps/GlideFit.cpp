#include "core/models/layered/chirps/GlideFit.h"

#include "core/dsp/ArrayKernels.h"
#include "core/dsp/Fft.h"
#include "core/models/Chirp.h"

namespace sough {
namespace {

constexpr double kShortestHalfFrames = 0.002 * kReferenceRateHz;
constexpr double kLongestHalfFrames = 0.999 * Chirp::kLongestSideSeconds * kReferenceRateHz;
constexpr double kMostLean = 0.85;

// Of the bump's square, over half lengths: the variance, and what a lean of 1 adds to the mean, the variance and the
// third cumulant.
constexpr double kBumpVariance = 1.0 / 15;
constexpr double kMeanPerLean = 0.419;
constexpr double kVariancePerLean = 0.0244;
constexpr double kSkewPerLean = 0.0209;

} // namespace

Glide GlideFit::Shape::glide() const noexcept
{
    const double toPeak = -kMeanPerLean * lean * halfFrames;
    return {.peakFrame = centreFrame + toPeak,
            .riseFrames = halfFrames * (1 - lean),
            .fallFrames = halfFrames * (1 + lean),
            .turnsPerFrame = turnsPerFrame + slope * toPeak,
            .slope = slope};
}

void GlideFit::Trial::draw(const Shape &wanted)
{
    shape = wanted;
    const Glide glide = shape.glide();
    firstFrame = static_cast<std::size_t>(glide.peakFrame - glide.riseFrames) + 1;
    count = paddedCount(static_cast<std::size_t>(2 * shape.halfFrames));
    cosines.resize(std::max(cosines.size(), count));
    sines.resize(cosines.size());
    drawGlide(glide, static_cast<std::int64_t>(firstFrame), count, cosines.data(), sines.data());
}

std::complex<float> GlideFit::Trial::productWith(std::span<const float> samples) const noexcept
{
    return {dot(&samples[firstFrame], cosines.data(), count), -dot(&samples[firstFrame], sines.data(), count)};
}

void GlideFit::Trial::measure(std::span<const float> samples) noexcept
{
    moments = glideMoments(&samples[firstFrame], cosines.data(), sines.data(), count,
                           static_cast<float>((static_cast<double>(firstFrame) - shape.centreFrame) / shape.halfFrames),
                           static_cast<float>(1 / shape.halfFrames));
    energy = powerOf(moments[0]) / static_cast<float>(norm());
}

void GlideFit::start(const ChirpSeed &seed, std::span<const float> samples)
{
    m_seed = seed;
    m_best.draw({.centreFrame = static_cast<double>(seed.frame),
                 .halfFrames = static_cast<double>(seed.windowFrames) / 2,
                 .turnsPerFrame = seed.turnsPerFrame});
    m_best.measure(samples);
}

/// A Gaussian glide times the conjugate of another is a complex Gaussian, whose mean and variance give the one from the
/// other in a single step. The bump is near enough to a Gaussian for a few such steps to settle.
GlideFit::Shape GlideFit::nextShape(double stride) const noexcept
{
    // Noise would decide the lean of a weaker one.
    constexpr float kLeastRatioToLean = 25;
    using Number = std::complex<double>;
    const Shape &now = m_best.shape;
    const Number whole = m_best.moments[0];
    const Number mean = Number(m_best.moments[1]) / whole;
    const Number variance = Number(m_best.moments[2]) / whole - mean * mean;
    const double own = 0.5 / (kBumpVariance + kVariancePerLean * now.lean * now.lean);
    const Number precision = 1.0 / variance - own;
    const Number pull = mean / variance;

    const double narrowing = std::clamp(precision.real() / own, 0.25, 4.0);
    const double shift = stride * std::clamp(pull.real() / (own * std::max(narrowing, 0.5)), -0.4, 0.4);
    const double bend = stride * std::clamp(-precision.imag(), -6 * own, 6 * own);
    const double radians = stride * std::clamp(pull.imag(), -6.0, 6.0) + bend * shift;
    Shape next{.centreFrame = now.centreFrame + shift * now.halfFrames,
               .halfFrames = now.halfFrames * std::pow(narrowing, -stride / 2),
               .lean = now.lean,
               .turnsPerFrame =
                   now.turnsPerFrame + now.slope * shift * now.halfFrames + radians / (2 * kPi * now.halfFrames),
               .slope = now.slope + bend / (2 * kPi * now.halfFrames * now.halfFrames)};
    if (m_best.energy > kLeastRatioToLean * m_seed.noiseEnergy && std::abs(std::log2(narrowing)) < 1) {
        const Number skew = Number(m_best.moments[3]) / whole - 3.0 * mean * variance - mean * mean * mean;
        next.lean += stride * std::clamp(2 * (skew.real() / kSkewPerLean - now.lean), -0.5, 0.5);
    }
    next.halfFrames = std::clamp(next.halfFrames, kShortestHalfFrames, kLongestHalfFrames);
    const double mostLean = std::min({kMostLean, kLongestHalfFrames / next.halfFrames - 1, 1 - 30 / next.halfFrames});
    next.lean = std::clamp(next.lean, -mostLean, mostLean);
    return next;
}

/// It must not leave its seed for louder noise nearby, nor become a click in the guise of a steep glide.
/// A number that is not finite fails.
bool GlideFit::isAllowed(const Shape &shape) const noexcept
{
    const double seedFrames = static_cast<double>(m_seed.windowFrames);
    const double toSeed = static_cast<double>(m_seed.frame) - shape.centreFrame;
    const double sweep = std::abs(shape.slope) * shape.halfFrames;
    return std::abs(toSeed) < std::max(0.9 * shape.halfFrames, seedFrames / 4) &&
           std::abs(shape.turnsPerFrame + shape.slope * toSeed - m_seed.turnsPerFrame) < 1.5 / seedFrames + sweep / 8 &&
           shape.halfFrames > seedFrames / 6 && shape.turnsPerFrame * shape.halfFrames > 2 &&
           sweep < 0.3 * shape.turnsPerFrame && shape.turnsPerFrame + sweep < 0.46;
}

void GlideFit::refine(std::span<const float> samples)
{
    constexpr int kMostTrials = 10;
    constexpr float kWorthwhileGain = 1.02F;
    double stride = 1;
    for (int trial = 0; trial < kMostTrials && stride > 0.2 && m_best.energy > 0; ++trial) {
        const Shape next = nextShape(stride);
        if (!isAllowed(next)) {
            stride /= 2;
            continue;
        }
        m_trial.draw(next);
        m_trial.measure(samples);
        const float gain = m_trial.energy / m_best.energy;
        if (gain > 1) {
            std::swap(m_best, m_trial);
        } else {
            stride /= 2.5;
        }
        if (gain < kWorthwhileGain && gain * kWorthwhileGain > 1) {
            break;
        }
    }
}

float GlideFit::energyIn(std::span<const float> samples) const noexcept
{
    return powerOf(m_best.productWith(samples)) / static_cast<float>(m_best.norm());
}

bool GlideFit::isClick() const noexcept
{
    return m_best.shape.halfFrames <= kShortestHalfFrames;
}

bool GlideFit::goesOn() const noexcept
{
    return m_best.shape.halfFrames >= kLongestHalfFrames;
}

double GlideFit::subtractFrom(std::span<float> samples) const noexcept
{
    const std::complex<float> amplitude = m_best.productWith(samples) * static_cast<float>(2 / m_best.norm());
    addScaled(m_best.cosines.data(), -amplitude.real(), m_best.count, &samples[m_best.firstFrame]);
    addScaled(m_best.sines.data(), amplitude.imag(), m_best.count, &samples[m_best.firstFrame]);
    return powerOf(amplitude) / 2;
}

} // namespace sough
