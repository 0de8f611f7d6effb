#include "core/models/layered/Excerpt.h"

#include "core/dsp/HighPass.h"
#include "core/dsp/ThreadPool.h"

namespace sough {

std::vector<std::vector<float>> Excerpt::highs(double cornerHz, std::size_t fadeFrames, ThreadPool &pool) const
{
    // How far into the silence round the recording the filter rings.
    constexpr std::size_t kRingFrames = 4096;
    std::vector<std::vector<float>> result(channels.size());
    pool.forEach(result.size(), [&](std::size_t channel, std::size_t /*worker*/) {
        std::vector<float> &samples = result[channel] = channels[channel];
        const std::span<float> sounding = std::span(samples)
                                              .first(std::min(recordedUntil + kRingFrames, samples.size()))
                                              .subspan(std::max(recordedFrom, kRingFrames) - kRingFrames);
        for (int pass = 0; pass < 2; ++pass) {
            HighPass(cornerHz).process(sounding);
            std::ranges::reverse(sounding);
        }
        fadeEnds(samples, fadeFrames);
    });
    return result;
}

} // namespace sough
