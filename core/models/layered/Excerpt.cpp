#include "core/models/layered/Excerpt.h"

#include "core/dsp/HighPass.h"
#include "core/dsp/ThreadPool.h"

namespace sough {

std::vector<std::vector<float>> Excerpt::highs(double cornerHz, std::size_t fadeFrames, ThreadPool &pool) const
{
    std::vector<std::vector<float>> result(channels.size());
    pool.forEach(result.size(), [&](std::size_t channel, std::size_t /*worker*/) {
        std::vector<float> &samples = result[channel] = channels[channel];
        for (int pass = 0; pass < 2; ++pass) {
            HighPass(cornerHz).process(samples);
            std::ranges::reverse(samples);
        }
        fadeEnds(samples, fadeFrames);
    });
    return result;
}

} // namespace sough
