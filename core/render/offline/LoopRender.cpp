#include "core/render/offline/LoopRender.h"

#include "core/dsp/Crossfade.h"
#include "core/render/kinds/texture/TakeNeeds.h"

namespace sough {
namespace {

constexpr double kLongestFadeSeconds = 0.5;

/// Its start is then an onset to keep, and nothing of it lies past the end to fade from.
bool opensWithOneShot(const Scene &scene, double fadeSeconds)
{
    return std::ranges::any_of(scene.sources, [anySolo = scene.anySolo(), fadeSeconds](const Source &source) {
        return source.isHeard(anySolo) && source.playback == Playback::Once && source.startSeconds < fadeSeconds;
    });
}

} // namespace

Fit renderLoop(const RenderJob &job, const SampleSink &sink, const Progress &progress)
{
    const std::int64_t fadeFrames =
        std::min<std::int64_t>(job.frameCount / 8, std::llround(kLongestFadeSeconds * job.setup->settings.rateHz));
    const auto part = [&](std::int64_t from, std::int64_t frames) {
        RenderJob piece = job;
        piece.firstFrame += from;
        piece.frameCount = frames;
        return piece;
    };
    const TakeNeeds needs(part(0, job.frameCount + fadeFrames), progress);
    const Progress rest = needs.meet(job.threads, progress);
    std::vector<float> head = renderToMemory(part(0, fadeFrames), rest.part(0, 0));
    const double fadeSeconds = static_cast<double>(fadeFrames) / job.setup->settings.rateHz;
    crossfade(renderToMemory(part(job.frameCount, fadeFrames), rest.part(0, 0)), head, job.setup->channelCount(),
              opensWithOneShot(*job.scene, fadeSeconds));
    sink(head);
    renderOffline(part(fadeFrames, job.frameCount - fadeFrames), sink, rest);
    return needs.fit();
}

} // namespace sough
