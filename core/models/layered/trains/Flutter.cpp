#include "core/models/layered/trains/Flutter.h"

#include "core/dsp/Averages.h"
#include "core/dsp/NoiseKernels.h"
#include "core/dsp/Windows.h"
#include "core/models/Partial.h"

namespace sough {
namespace {

constexpr std::size_t kFlutterWindowFrames = kOverlap * Flutter::kRowFrames;
constexpr double kFlutterBinHz = static_cast<double>(kReferenceRateHz) / kFlutterWindowFrames;
constexpr double kRowsPerSecond = static_cast<double>(kReferenceRateHz) / Flutter::kRowFrames;
constexpr std::array<std::size_t, Flutter::kBands + 1> kFlutterEdges{2, 4, 7, 11, 17, 30};
/// A rhythm is the mean over so many blocks on each side: 0.1 s.
constexpr std::size_t kRhythmReach = 5;
/// The share that the train may take of a band, so that something is left for the bed to follow.
constexpr float kMostTrainShare = 0.9F;

using FlutterBins = std::array<float, kFlutterEdges.back()>;

/// What is left of a swing at this rate once the window has smoothed it. Hann's square has a deviation of 0.14 windows.
double windowLoss(double hz) noexcept
{
    return std::exp(-std::pow(2 * kPi * 0.1414 * hz / kFlutterBinHz, 2) / 2);
}

/// Calls use(other, weight) for the blocks round one, under a triangle whose weights add up to 1.
template <class Use> void forBlocksRound(std::size_t block, std::size_t reach, std::size_t count, const Use &use)
{
    const std::size_t first = std::max(block, reach) - reach;
    const std::size_t until = std::min(block + reach + 1, count);
    const auto height = [&](std::size_t other) {
        return static_cast<float>(reach + 1 - (std::max(other, block) - std::min(other, block)));
    };
    float total = 0;
    for (std::size_t other = first; other < until; ++other) {
        total += height(other);
    }
    for (std::size_t other = first; other < until; ++other) {
        use(other, height(other) / total);
    }
}

/// The two blocks whose middles a row lies between, and how far along.
struct BlockBlend {
    BlockBlend(std::size_t row, std::size_t blockCount)
    {
        const float place = std::max((static_cast<float>(row) + 0.5F) / Flutter::kBlockRows - 0.5F, 0.0F);
        before = std::min(static_cast<std::size_t>(place), blockCount - 1);
        after = std::min(before + 1, blockCount - 1);
        fraction = place - static_cast<float>(before);
    }

    std::size_t before;
    std::size_t after;
    float fraction;
};

} // namespace

Flutter::Flutter(Excerpt &excerpt, ThreadPool &pool)
    : m_excerpt(excerpt),
      m_pool(pool),
      m_highs(excerpt.highs(450, kFlutterWindowFrames, pool)),
      m_window(hannWindow(kFlutterWindowFrames)),
      m_ffts(pool.oneEach<Fft>(kFlutterWindowFrames))
{
    constexpr std::size_t kRunBlocks = 16;
    const std::size_t blockCount = excerpt.frameCount() / (kRowFrames * kBlockRows);
    std::vector<FlutterBins> powers(blockCount * kBlockRows);
    std::vector<FlutterBins> sums(blockCount);
    pool.forEachInRuns(blockCount, kRunBlocks, [&](std::size_t block, std::size_t worker) {
        for (std::size_t row = block * kBlockRows; row < (block + 1) * kBlockRows; ++row) {
            const std::size_t frame = row * kRowFrames;
            if (frame < std::max(excerpt.recordedFrom, kFlutterWindowFrames) ||
                frame + kFlutterWindowFrames > excerpt.recordedUntil) {
                continue;
            }
            for (std::size_t channel = 0; channel < m_highs.size(); ++channel) {
                transform(channel, row, m_ffts[worker]);
                std::ranges::transform(powers[row], m_ffts[worker].bins(), powers[row].begin(),
                                       [](float sum, std::complex<float> bin) { return sum + powerOf(bin); });
            }
            std::ranges::transform(sums[block], powers[row], sums[block].begin(), std::plus());
        }
    });
    std::vector<FlutterBins> means(blockCount);
    for (std::size_t block = 0; block < blockCount; ++block) {
        forBlocksRound(block, 3, blockCount, [&](std::size_t other, float weight) {
            std::ranges::transform(means[block], sums[other], means[block].begin(),
                                   [weight](float mean, float sum) { return mean + weight * sum / kBlockRows; });
        });
    }
    m_swings.fill(std::vector<float>(powers.size()));
    pool.forEachInRuns(powers.size(), kRunBlocks * kBlockRows, [&](std::size_t row, std::size_t /*worker*/) {
        const BlockBlend blend(row, blockCount);
        // 45 dB under the strongest bin, its leakage would pass for flutter.
        const float floor = 3e-5F * std::ranges::max(means[blend.before]) + 1e-13F;
        for (std::size_t band = 0; band < kBands; ++band) {
            float swing = 0;
            for (std::size_t bin = kFlutterEdges[band]; bin < kFlutterEdges[band + 1]; ++bin) {
                const float before = means[blend.before][bin];
                const float mean = before + blend.fraction * (means[blend.after][bin] - before);
                swing += (powers[row][bin] - mean) / (mean + floor);
            }
            m_swings[band][row] = swing / static_cast<float>(kFlutterEdges[band + 1] - kFlutterEdges[band]);
        }
    });
}

void Flutter::transform(std::size_t channel, std::size_t row, Fft &fft) const
{
    std::ranges::transform(m_window, std::span(m_highs[channel]).subspan(row * kRowFrames - kFlutterWindowFrames / 2),
                           fft.samples().begin(), std::multiplies());
    fft.forward();
}

Flutter::Rhythm Flutter::rhythmAlong(const RateCourse &course) const
{
    constexpr std::size_t kBlockFrames = kBlockRows * kRowFrames;
    Rhythm rhythm{.firstBlock = course.firstFrame / kBlockFrames};
    std::vector<std::array<Orders, kBands>> sums(course.lastFrame() / kBlockFrames - rhythm.firstBlock);
    double turns = 0;
    for (std::size_t step = 0; step < sums.size() * kBlockRows; ++step) {
        const std::size_t row = rhythm.firstBlock * kBlockRows + step;
        const double hz = course.hzAt(row * kRowFrames);
        turns += hz / kRowsPerSecond;
        const std::complex<float> phasor(std::polar(1.0, 2 * kPi * turns));
        rhythm.phasors.push_back(phasor);
        std::complex<float> turned = 1.0F / kBlockRows;
        for (std::size_t order = 0; order < kOrders && static_cast<double>(order + 1) * hz < kRowsPerSecond / 2;
             ++order) {
            turned *= std::conj(phasor);
            for (std::size_t band = 0; band < kBands; ++band) {
                sums[step / kBlockRows][band][order] += m_swings[band][row] * turned;
            }
        }
    }
    rhythm.orders.resize(sums.size());
    for (std::size_t block = 0; block < sums.size(); ++block) {
        for (std::size_t band = 0; band < kBands; ++band) {
            // What steady noise of this width gives by chance over that time, twice over.
            const double chance = 2 / (static_cast<double>(kFlutterEdges[band + 1] - kFlutterEdges[band]) *
                                       kFlutterBinHz * 1.5 * (kRhythmReach + 1) * kBlockRows / kRowsPerSecond);
            for (std::size_t order = 0; order < kOrders; ++order) {
                std::complex<float> mean = 0;
                forBlocksRound(block, kRhythmReach, sums.size(),
                               [&](std::size_t other, float weight) { mean += weight * sums[other][band][order]; });
                rhythm.orders[block][band][order] =
                    mean * static_cast<float>(std::sqrt(1 - chance / std::max<double>(powerOf(mean), chance)));
            }
        }
    }
    return rhythm;
}

double Flutter::Rhythm::depth(std::size_t band, std::size_t order, double hz) const noexcept
{
    double sum = 0;
    for (const std::array<Orders, kBands> &block : orders) {
        sum += powerOf(block[band][order]);
    }
    return std::sqrt(sum / static_cast<double>(orders.size())) / windowLoss(static_cast<double>(order + 1) * hz);
}

double Flutter::depthAlong(const RateCourse &course) const
{
    const Rhythm rhythm = rhythmAlong(course);
    std::array<double, kBands> depths{};
    for (std::size_t band = 0; band < kBands; ++band) {
        depths[band] = rhythm.depth(band, 0, meanOf(course.hz));
    }
    return std::min(medianOf(depths), Partial::kSharpest);
}

std::array<float, Flutter::kBands> Flutter::gainsAt(const Rhythm &rhythm, std::size_t row, double hz,
                                                    double sharpness) const
{
    const std::size_t step = row - rhythm.firstBlock * kBlockRows;
    const BlockBlend blend(step, rhythm.orders.size());
    const float sharePerDepth = static_cast<float>(1 / (windowLoss(hz) * sharpness));
    std::array<float, kBands> gains{};
    for (std::size_t band = 0; band < kBands; ++band) {
        Orders orders{};
        std::ranges::transform(
            rhythm.orders[blend.before][band], rhythm.orders[blend.after][band], orders.begin(),
            [&](std::complex<float> from, std::complex<float> to) { return from + blend.fraction * (to - from); });
        float expected = 1;
        std::complex<float> turned = 2;
        for (const std::complex<float> &coefficient : orders) {
            turned *= rhythm.phasors[step];
            expected += (coefficient * turned).real();
        }
        const float share = std::min(std::sqrt(powerOf(orders[0])) * sharePerDepth, kMostTrainShare);
        // A click far above the rhythm is left for the crackles.
        const bool standsOut = m_swings[band][row] + 1 > 8 * std::max(expected, 1.0F);
        gains[band] = standsOut ? 1 : std::sqrt((1 - share) / std::max(expected, 1 - share));
    }
    return gains;
}

double Flutter::takeOut(const RateCourse &course)
{
    constexpr double kLeastDepth = 0.1;
    const Rhythm rhythm = rhythmAlong(course);
    const double meanHz = meanOf(course.hz);
    double deepest = 0;
    double first = 0;
    double second = 0;
    for (std::size_t band = 0; band < kBands; ++band) {
        deepest = std::max(deepest, rhythm.depth(band, 0, meanHz));
        first += rhythm.depth(band, 0, meanHz);
        second += rhythm.depth(band, 1, meanHz);
    }
    if (deepest < kLeastDepth) {
        return 0;
    }
    // A train's swing at twice its rate is its sharpness times that at its rate.
    const double sharpness = std::clamp(std::max(second / first, deepest / kMostTrainShare), 0.4, Partial::kSharpest);
    m_pool.forEach(m_highs.size(), [&](std::size_t channel, std::size_t worker) {
        // Hann's squares add up to 3/2 at this overlap.
        constexpr float kScale = 2.0F / (3 * kFlutterWindowFrames);
        Fft &fft = m_ffts[worker];
        for (std::size_t step = 0; step < rhythm.phasors.size(); ++step) {
            const std::size_t row = rhythm.firstBlock * kBlockRows + step;
            const double hz = course.hzAt(row * kRowFrames);
            const std::array<float, kBands> gains = gainsAt(rhythm, row, hz, sharpness);
            transform(channel, row, fft);
            for (std::size_t bin = 0, band = 0; bin < fft.bins().size(); ++bin) {
                band += band + 1 < kBands && bin == kFlutterEdges[band + 1] ? 1 : 0;
                const bool isHeld =
                    static_cast<double>(bin) * kFlutterBinHz < std::min(kMostHarmonics * hz, kHighestHz);
                fft.bins()[bin] *= isHeld ? kScale * (gains[band] - 1) : 0;
            }
            fft.inverse();
            addProducts(fft.samples().data(), m_window.data(), kFlutterWindowFrames,
                        &m_excerpt.channels[channel][row * kRowFrames - kFlutterWindowFrames / 2]);
        }
    });
    return sharpness;
}

} // namespace sough
