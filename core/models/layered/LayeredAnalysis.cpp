#include "core/models/layered/LayeredAnalysis.h"

#include "core/dsp/FlushDenormals.h"
#include "core/models/SlidingView.h"
#include "core/models/layered/BedAnalyser.h"
#include "core/models/layered/ColourFit.h"
#include "core/models/layered/CrackleFinder.h"
#include "core/models/layered/LayeredSound.h"
#include "core/models/layered/PartialFinder.h"
#include "core/models/layered/chirps/ChirpFinder.h"
#include "core/models/layered/trains/TrainFinder.h"

namespace sough {
namespace {

constexpr std::int64_t kMargin = Excerpt::kMarginFrames;
constexpr std::int64_t kCore = Excerpt::kCoreFrames;

Excerpt readExcerpt(SlidingView &view, std::size_t channelCount, std::int64_t coreFrame)
{
    // An excerpt that sees the end in its margin takes that as well, so that no last one is very short.
    Excerpt excerpt;
    excerpt.firstFrame = coreFrame - kMargin;
    view.moveTo(excerpt.firstFrame, kCore + 3 * kMargin);
    const std::int64_t recorded = view.framesRead() - excerpt.firstFrame;
    excerpt.isFirst = coreFrame == 0;
    excerpt.isLast = recorded <= kCore + 2 * kMargin;
    excerpt.recordedFrom = excerpt.isFirst ? kMargin : 0;
    excerpt.recordedUntil = static_cast<std::size_t>(std::min(recorded, kCore + 2 * kMargin));
    for (std::size_t channel = 0; channel < channelCount; ++channel) {
        const std::span<const float> samples =
            view.channel(channel).first(excerpt.recordedUntil + (excerpt.isLast ? kMargin : 0));
        excerpt.channels.emplace_back(samples.begin(), samples.end());
    }
    return excerpt;
}

} // namespace

SoundPtr analyseLayered(Recording &recording, const AnalysisSettings &settings, const Progress &progress)
{
    return analyseLayeredOn(0, recording, settings, progress);
}

SoundPtr analyseLayeredOn(unsigned threads, Recording &recording, const AnalysisSettings &settings,
                          const Progress &progress)
{
    // An excerpt has a few hundred jobs at a time.
    constexpr unsigned kMostThreads = 64;
    [[maybe_unused]] const FlushDenormals flush;
    ThreadPool pool(threads, kMostThreads);
    SlidingView view(recording, -kMargin);
    BedAnalyser bed(settings, pool);
    ColourFit colour(pool);
    CrackleShaper shaper;
    std::vector<Chirp> chirps;
    std::vector<Crackle> crackles;
    std::vector<Partial> partials;
    const auto shareAt = [&](std::int64_t frame) {
        return std::min(static_cast<double>(frame) / static_cast<double>(recording.expectedFrames() + 1), 1.0);
    };
    bool done = false;
    for (std::int64_t coreFrame = 0; !done; coreFrame += kCore) {
        const Progress step = progress.part(shareAt(coreFrame), shareAt(coreFrame + kCore));
        step.report(0);
        Excerpt excerpt = readExcerpt(view, recording.channelCount(), coreFrame);
        appendPartials(extractTrains(excerpt, pool), excerpt, partials);
        step.report(0.15);
        std::ranges::copy(extractChirps(excerpt, pool), std::back_inserter(chirps));
        step.report(0.5);
        colour.add(excerpt, ColourFit::WithCrackles);
        std::ranges::copy(extractCrackles(excerpt, shaper, pool), std::back_inserter(crackles));
        colour.add(excerpt, ColourFit::WithoutCrackles);
        step.report(0.7);
        appendPartials(extractPartials(excerpt, pool), excerpt, partials);
        step.report(0.85);
        bed.add(excerpt);
        colour.add(excerpt, ColourFit::BedAlone);
        done = excerpt.isLast;
    }
    Layers layers = bed.finish(static_cast<double>(view.framesRead()) / kReferenceRateHz);
    if (!crackles.empty()) {
        layers.crackleColourDb = shaper.colourDb();
    }
    layers.chirps = Chirps(std::move(chirps));
    layers.crackles = Crackles(std::move(crackles));
    layers.partials = Partials(std::move(partials));
    colour.fit(layers);
    return std::make_shared<LayeredSound>(std::move(layers), view.stereoCorrelation());
}

} // namespace sough
