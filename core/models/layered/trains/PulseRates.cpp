#include "core/models/layered/trains/PulseRates.h"

#include "core/dsp/Averages.h"
#include "core/dsp/Windows.h"

namespace sough {
namespace {

/// 170 ms of swings, padded to twice that.
constexpr std::size_t kRateWindowRows = 256;
constexpr std::size_t kRateBins = kRateWindowRows;
constexpr double kRateBinHz = static_cast<double>(kReferenceRateHz) / (Flutter::kRowFrames * 2 * kRateWindowRows);
constexpr std::size_t kSlowestBin = 10;
constexpr std::size_t kFastestBin = 143;
constexpr std::size_t kRateStepFrames = Flutter::kBlockRows * Flutter::kRowFrames;
/// The best path through noise has about half this ratio.
constexpr float kChanceRatio = 6;
/// What a course must gain to be worth its start: a quarter of a second at three times that ratio.
constexpr float kStartCost = 12;
constexpr std::size_t kLeastSteps = 12;

using RateRatios = std::array<float, kRateBins>;

/// The spectrum of a band's swings round one row, over its own floor.
RateRatios ratiosOf(std::span<const float> swings, const FloatBuffer &window, Fft &fft)
{
    constexpr std::size_t kStretchBins = 32;
    // A swing of a tenth is the least that counts, however clean the sound.
    constexpr float kLeastFloor = 0.1F * 0.1F * (kRateWindowRows / 2.0F) * (kRateWindowRows / 2.0F) / kChanceRatio;
    std::ranges::transform(window, swings, fft.samples().begin(), std::multiplies());
    fft.forward();
    RateRatios ratios{};
    std::ranges::transform(fft.bins().first(kRateBins), ratios.begin(), powerOf);
    std::array<float, kRateBins / kStretchBins> floors{};
    RateRatios sorted = ratios;
    for (std::size_t stretch = 0; stretch < floors.size(); ++stretch) {
        const float median = medianOf(std::span(sorted).subspan(stretch * kStretchBins, kStretchBins));
        floors[stretch] = std::max(median / std::numbers::ln2_v<float>, kLeastFloor);
    }
    for (std::size_t bin = 0; bin < kRateBins; ++bin) {
        const float place = std::clamp(static_cast<float>(bin) / kStretchBins - 0.5F, 0.0F, floors.size() - 1.001F);
        const std::size_t below = static_cast<std::size_t>(place);
        ratios[bin] /= floors[below] + (place - static_cast<float>(below)) * (floors[below + 1] - floors[below]);
    }
    return ratios;
}

/// A row of harmonics may stand out in one band alone, and beats there at its rate and at twice that. Noise reaches
/// this ratio as seldom as it does in most bands. Slower pulses in one band, such as a cricket's, are chirps.
float buzzRatio(const RateRatios &ratios, std::size_t bin) noexcept
{
    constexpr std::size_t kSlowestBuzzBin = 24;
    if (bin < kSlowestBuzzBin || 2 * bin + 1 >= kRateBins) {
        return 0;
    }
    return std::min(ratios[bin], 2 * std::max({ratios[2 * bin - 1], ratios[2 * bin], ratios[2 * bin + 1]})) / 2;
}

/// For each rate, the log of how far the middle one of the bands is above chance, or a buzz in any of them. Two tones
/// beat in one band and at one rate.
RateRatios evidenceAt(const Flutter &flutter, std::size_t step, const FloatBuffer &window, Fft &fft)
{
    std::array<RateRatios, Flutter::kBands> ratios{};
    for (std::size_t band = 0; band < ratios.size(); ++band) {
        ratios[band] = ratiosOf(
            std::span(flutter.swings(band)).subspan(step * Flutter::kBlockRows - kRateWindowRows / 2), window, fft);
    }
    static_assert(Flutter::kBands == 5);
    RateRatios evidence{};
    for (std::size_t bin = 0; bin < kRateBins; ++bin) {
        // The least and the greatest of four cannot be the median of five.
        const float low = std::max(std::min(ratios[0][bin], ratios[1][bin]), std::min(ratios[2][bin], ratios[3][bin]));
        const float high = std::min(std::max(ratios[0][bin], ratios[1][bin]), std::max(ratios[2][bin], ratios[3][bin]));
        float ratio = std::clamp(ratios[4][bin], std::min(low, high), std::max(low, high));
        for (const RateRatios &band : ratios) {
            ratio = std::max(ratio, buzzRatio(band, bin));
        }
        evidence[bin] = std::log((1 + ratio) / (1 + kChanceRatio));
    }
    return evidence;
}

/// Sharp pulses swing at the multiples of their rate too, which speak for it but not for themselves.
float scoreOf(const RateRatios &evidence, std::size_t bin) noexcept
{
    float support = 0;
    for (std::size_t order = 2; order <= 4 && order * bin + 1 < kRateBins; ++order) {
        support += std::max({evidence[order * bin - 1], evidence[order * bin], evidence[order * bin + 1], 0.0F}) / 2;
    }
    return evidence[bin] + std::clamp(4 * evidence[bin], 0.0F, support);
}

/// Viterbi's best path. Bin 0 stands for no train.
std::vector<std::size_t> bestPath(const std::vector<RateRatios> &evidence)
{
    using Origins = std::array<std::uint8_t, kFastestBin + 1>;
    std::vector<Origins> origins(evidence.size());
    std::array<float, kFastestBin + 1> totals{};
    std::fill(totals.begin() + 1, totals.end(), -kStartCost);
    const auto best = [&] { return static_cast<std::uint8_t>(std::ranges::max_element(totals) - totals.begin()); };
    for (std::size_t step = 0; step < evidence.size(); ++step) {
        std::array<float, kFastestBin + 1> next = totals;
        origins[step][0] = best();
        next[0] = totals[best()];
        for (std::size_t bin = kSlowestBin; bin <= kFastestBin; ++bin) {
            const std::size_t reach = std::max<std::size_t>(bin / 12, 1);
            next[bin] = totals[0] - kStartCost;
            for (std::size_t from = std::max(bin - reach, kSlowestBin); from <= std::min(bin + reach, kFastestBin);
                 ++from) {
                const float leap = (static_cast<float>(from) - static_cast<float>(bin)) / static_cast<float>(reach);
                if (const float total = totals[from] - leap * leap / 2; total > next[bin]) {
                    next[bin] = total;
                    origins[step][bin] = static_cast<std::uint8_t>(from);
                }
            }
            next[bin] += scoreOf(evidence[step], bin);
        }
        totals = next;
    }
    std::vector<std::size_t> path(evidence.size());
    std::size_t bin = best();
    for (std::size_t step = path.size(); step-- > 0;) {
        path[step] = bin;
        bin = origins[step][bin];
    }
    return path;
}

/// The top of a parabola through the peak that is nearest to a bin.
double peakHz(const RateRatios &evidence, std::size_t bin) noexcept
{
    bin = static_cast<std::size_t>(std::max_element(&evidence[bin - 1], &evidence[bin + 2]) - evidence.data());
    const double bend = evidence[bin - 1] - 2 * evidence[bin] + evidence[bin + 1];
    const double offset = bend < 0 ? (evidence[bin - 1] - evidence[bin + 1]) / (2 * bend) : 0;
    return (static_cast<double>(bin) + std::clamp(offset, -0.5, 0.5)) * kRateBinHz;
}

} // namespace

std::vector<RateCourse> findPulseRates(const Flutter &flutter, ThreadPool &pool)
{
    constexpr std::size_t kFirstStep = kClearFrames / kRateStepFrames;
    const FloatBuffer window = hannWindow(kRateWindowRows);
    std::deque<Fft> ffts = pool.oneEach<Fft>(2 * kRateWindowRows);
    std::vector<RateRatios> evidence(flutter.swings(0).size() / Flutter::kBlockRows - 2 * kFirstStep);
    pool.forEachInRuns(evidence.size(), 16, [&](std::size_t step, std::size_t worker) {
        evidence[step] = evidenceAt(flutter, kFirstStep + step, window, ffts[worker]);
    });
    const std::vector<std::size_t> path = bestPath(evidence);
    std::vector<RateCourse> courses;
    for (std::size_t step = 0; step < path.size(); ++step) {
        if (path[step] == 0) {
            continue;
        }
        if (step == 0 || path[step - 1] == 0) {
            courses.push_back({.firstFrame = (kFirstStep + step) * kRateStepFrames, .stepFrames = kRateStepFrames});
        }
        courses.back().hz.push_back(peakHz(evidence[step], path[step]));
    }
    std::erase_if(courses, [](const RateCourse &course) {
        return course.hz.size() < kLeastSteps || meanOf(course.hz) < kSlowestBin * kRateBinHz;
    });
    return courses;
}

} // namespace sough
