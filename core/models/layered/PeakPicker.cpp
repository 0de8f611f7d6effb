#include "core/models/layered/PeakPicker.h"
#include "core/dsp/Averages.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>

namespace sough {
namespace {

/// A way to look for peaks. Noise alone gets `ratio` over the medians beside it in about one bin in a million.
struct Search {
    float ratio;
    float meanOverMedian;
    /// Spreads the sides and the peak's own reach.
    std::size_t stride;
};
constexpr Search kSharp{.ratio = 25, .meanOverMedian = 1 / std::numbers::ln2_v<float>, .stride = 1};
constexpr Search kSteady{.ratio = 5.5F, .meanOverMedian = 1.07F, .stride = 1};
constexpr Search kBroad{.ratio = 6, .meanOverMedian = 1.07F, .stride = 2};

constexpr std::size_t kLowestBin = 8;
constexpr std::size_t kSideBins = 24;
constexpr std::size_t kWidestHalfBins = 10;

/// How many strides from a bin its sides begin and end. Low down, where spectra bend fast, they are nearer.
std::array<std::size_t, 2> sideSteps(std::size_t bin, std::size_t stride)
{
    const std::size_t outer = std::clamp<std::size_t>(bin / (2 * stride), 6, kSideBins);
    return {std::max<std::size_t>(outer / 4, 3), outer};
}

/// Whether a bin is the search's ratio over the medians on both its sides. Counting is far quicker than finding them.
bool standsOut(std::span<const float> powers, std::size_t bin, const Search &search)
{
    const auto [inner, outer] = sideSteps(bin, search.stride);
    std::size_t below = 0;
    std::size_t above = 0;
    for (std::size_t step = inner; step <= outer; ++step) {
        below += search.ratio * powers[bin - step * search.stride] <= powers[bin] ? 1 : 0;
        above += search.ratio * powers[bin + step * search.stride] <= powers[bin] ? 1 : 0;
    }
    return std::min(below, above) > (outer - inner + 1) / 2;
}

/// The medians on both sides of a bin.
std::array<float, 2> sideMedians(std::span<const float> powers, std::size_t bin, std::size_t stride)
{
    const auto [inner, outer] = sideSteps(bin, stride);
    std::array<float, 2> medians{};
    for (std::size_t side = 0; side < 2; ++side) {
        std::array<float, kSideBins> room{};
        const std::span<float> values = std::span(room).first(outer - inner + 1);
        for (std::size_t step = inner; step <= outer; ++step) {
            values[step - inner] = powers[side == 0 ? bin - step * stride : bin + step * stride];
        }
        medians[side] = medianOf(values);
    }
    return medians;
}

/// 1 for each bin that is above the four on each side of it. It has no branches, which noise would always mislead.
std::vector<int> highestOfNine(std::span<const float> shape)
{
    // 90 dB under the strongest bin, there is only leakage and rounding.
    const float least = std::max(1e-9F * std::ranges::max(shape), 1e-16F);
    std::vector<int> isHighest(shape.size());
    for (std::size_t bin = 4; bin + 4 < shape.size(); ++bin) {
        float rival = least;
        for (std::size_t step = 1; step <= 4; ++step) {
            const float before = shape[bin - step];
            const float after = shape[bin + step];
            const float higher = std::max(before, after);
            rival = std::max(rival, higher);
        }
        isHighest[bin] = shape[bin] >= rival ? 1 : 0;
    }
    return isHighest;
}

/// Adds the peaks of `shape`, unless one is already there.
void addPeaks(std::span<const float> shape, const Search &search, std::vector<Peak> &peaks)
{
    const std::size_t earlier = peaks.size();
    const std::size_t reach = kWidestHalfBins * search.stride;
    const std::vector<int> isHighest = highestOfNine(shape);
    for (std::size_t bin = kLowestBin * search.stride * search.stride; bin + kSideBins * search.stride < shape.size();
         ++bin) {
        if (isHighest[bin] == 0 || !standsOut(shape, bin, search)) {
            continue;
        }
        const std::array<float, 2> medians = sideMedians(shape, bin, search.stride);
        Peak peak{
            .firstBin = bin - 2, .untilBin = bin + 3, .floor = search.meanOverMedian * (medians[0] + medians[1]) / 2};
        while (peak.firstBin > std::max(bin, reach + 2) - reach && shape[peak.firstBin - 1] > 2 * peak.floor) {
            --peak.firstBin;
        }
        while (peak.untilBin <= bin + reach && shape[peak.untilBin] > 2 * peak.floor) {
            ++peak.untilBin;
        }
        const auto overlaps = [&](const Peak &other) {
            return other.firstBin < peak.untilBin && other.untilBin > peak.firstBin;
        };
        if (std::ranges::any_of(std::span(peaks).first(earlier), overlaps)) {
            continue;
        }
        // Two that run into each other are one, if there is no real valley between them.
        if (peaks.size() > earlier && overlaps(peaks.back())) {
            Peak &last = peaks.back();
            const std::span<const float> shared =
                shape.subspan(peak.firstBin, std::min(last.untilBin, bin) - peak.firstBin);
            const std::size_t valley =
                peak.firstBin + static_cast<std::size_t>(std::ranges::min_element(shared) - shared.begin());
            if (shape[valley] > shape[bin] / 10 || valley <= last.firstBin) {
                last.untilBin = std::max(last.untilBin, peak.untilBin);
                continue;
            }
            last.untilBin = peak.firstBin = valley;
        }
        peaks.push_back(peak);
    }
}

/// The mean over 11 bins, in which a whistle some tens of hertz wide stands out of a single frame.
std::vector<float> broadened(std::span<const float> powers)
{
    constexpr std::size_t kReach = 5;
    std::vector<float> means(powers.begin(), powers.end());
    for (std::size_t bin = kReach; bin + kReach < powers.size(); ++bin) {
        means[bin] = std::accumulate(&powers[bin - kReach], &powers[bin + kReach] + 1, 0.0F) / (2 * kReach + 1);
    }
    return means;
}

void measure(std::span<const float> powers, Peak &peak)
{
    double moment = 0;
    for (std::size_t bin = peak.firstBin; bin < peak.untilBin; ++bin) {
        const double excess = std::max(powers[bin] - peak.floor, 0.0F);
        peak.power += excess;
        moment += excess * static_cast<double>(bin);
    }
    peak.bin = peak.power > 0 ? moment / peak.power : static_cast<double>(peak.firstBin + peak.untilBin - 1) / 2;
    for (std::size_t bin = peak.firstBin; bin < peak.untilBin && peak.power > 0; ++bin) {
        // Here the noise's dips count too, or its bumps at the edges would make every tone look wide.
        const double offset = static_cast<double>(bin) - peak.bin;
        peak.variance += (powers[bin] - peak.floor) * offset * offset / peak.power;
    }
}

} // namespace

std::vector<Peak> pickPeaks(std::span<const float> powers, std::span<const float> averaged, std::size_t frame)
{
    std::vector<Peak> peaks;
    addPeaks(powers, kSharp, peaks);
    addPeaks(averaged, kSteady, peaks);
    addPeaks(broadened(powers), kBroad, peaks);
    for (Peak &peak : peaks) {
        peak.frame = frame;
        measure(powers, peak);
    }
    std::ranges::sort(peaks, {}, &Peak::bin);
    return peaks;
}

} // namespace sough
