#include "core/dsp/Continuation.h"

#include <algorithm>
#include <numeric>

namespace sough {
namespace {

constexpr std::size_t kOrder = 16;
constexpr std::size_t kFitFrames = 4096;

/// The taps of A(z), last first. Burg's method needs no window, so it fits the very end, and is always stable.
std::vector<double> burgTaps(std::span<const float> samples)
{
    std::vector<double> forward(samples.begin(), samples.end());
    std::vector<double> backward = forward;
    std::vector<double> taps{1};
    for (std::size_t order = 1; order <= kOrder; ++order) {
        double cross = 0;
        double energy = 1e-30;
        for (std::size_t index = order; index < samples.size(); ++index) {
            cross += forward[index] * backward[index - order];
            energy += forward[index] * forward[index] + backward[index - order] * backward[index - order];
        }
        const double reflection = -2 * cross / energy;
        for (std::size_t index = order; index < samples.size(); ++index) {
            const double before = forward[index];
            forward[index] += reflection * backward[index - order];
            backward[index - order] += reflection * before;
        }
        taps.insert(taps.begin(), 0);
        const std::vector<double> reversed(taps.rbegin(), taps.rend());
        std::ranges::transform(taps, reversed, taps.begin(),
                               [reflection](double tap, double opposite) { return tap + reflection * opposite; });
    }
    return taps;
}

} // namespace

std::vector<float> continuation(std::span<const float> samples, std::size_t count)
{
    if (samples.size() <= kOrder) {
        return {};
    }
    const std::vector<double> taps = burgTaps(samples.last(std::min(samples.size(), kFitFrames)));
    std::vector<double> next(samples.end() - kOrder, samples.end());
    for (std::size_t back = 0; back < std::min(count, samples.size() - kOrder); ++back) {
        const double error =
            std::inner_product(taps.begin(), taps.end(), samples.last(back + taps.size()).begin(), 0.0);
        next.push_back(error - std::inner_product(next.end() - kOrder, next.end(), taps.begin(), 0.0));
    }
    return {next.begin() + kOrder, next.end()};
}

} // namespace sough
