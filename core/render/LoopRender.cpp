#include "core/render/LoopRender.h"

#include "core/render/StockNeeds.h"

#include <numeric>

namespace sough {
namespace {

constexpr double kLongestFadeSeconds = 0.5;

/// Fades from `tail` to `head`, into `head`, at a steady power. Noises are independent and need sine and cosine gains.
/// Tones are not, so the gains allow for the correlation that the two have.
void crossfade(std::span<const float> tail, std::span<float> head, std::size_t channelCount)
{
    const auto product = [](std::span<const float> a, std::span<const float> b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    const double scale = std::sqrt(product(tail, tail) * product(head, head));
    const double correlation = scale > 0 ? std::max(product(tail, head) / scale, -0.8) : 0;
    const std::size_t frames = head.size() / channelCount;
    for (std::size_t frame = 0; frame < frames; ++frame) {
        const double angle = kPi / 2 * static_cast<double>(frame) / static_cast<double>(frames);
        const double level = 1 / std::sqrt(1 + correlation * std::sin(2 * angle));
        for (std::size_t index = frame * channelCount; index < (frame + 1) * channelCount; ++index) {
            head[index] = static_cast<float>(level * (std::sin(angle) * head[index] + std::cos(angle) * tail[index]));
        }
    }
}

} // namespace

void renderLoop(const RenderJob &job, const SampleSink &sink, const Progress &progress)
{
    const std::int64_t fadeFrames =
        std::min<std::int64_t>(job.frameCount / 8, std::llround(kLongestFadeSeconds * job.setup->settings.rateHz));
    const auto part = [&](std::int64_t from, std::int64_t frames) {
        RenderJob piece = job;
        piece.firstFrame += from;
        piece.frameCount = frames;
        return piece;
    };
    const StockNeeds needs(part(0, job.frameCount + fadeFrames));
    const Progress rest = needs.meet(job.threads, progress);
    std::vector<float> head = renderToMemory(part(0, fadeFrames), rest.part(0, 0));
    crossfade(renderToMemory(part(job.frameCount, fadeFrames), rest.part(0, 0)), head, job.setup->channelCount());
    sink(head);
    renderOffline(part(fadeFrames, job.frameCount - fadeFrames), sink, rest);
}

} // namespace sough
