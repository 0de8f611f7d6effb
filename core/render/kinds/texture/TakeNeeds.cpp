#include "core/render/kinds/texture/TakeNeeds.h"

#include "core/base/Error.h"
#include "core/dsp/Windows.h"
#include "core/render/Preparation.h"
#include "core/render/kinds/Kinds.h"
#include "core/render/kinds/texture/TextureReadings.h"
#include "core/scene/Repeats.h"

#include <set>

namespace sough {
namespace {

/// In the order of the sources.
std::vector<TakeSetPtr> takeSetsOf(const Scene &scene)
{
    const bool anySolo = scene.anySolo();
    std::vector<TakeSetPtr> takeSets;
    for (const Source &source : scene.sources) {
        if (!source.isHeard(anySolo) || TextureSound::of(*source.sound) == nullptr) {
            continue;
        }
        const Source played = repeatOf(source, scene.seed, 0);
        const TextureVoice voice(played, scene.seed, 0);
        for (const TakeSetPtr &takeSet : voice.takeSets()) {
            if (std::ranges::find(takeSets, takeSet) == takeSets.end()) {
                takeSets.push_back(takeSet);
            }
        }
    }
    return takeSets;
}

bool isFinished(const TakeNeeds::Step &need) noexcept
{
    return need.takeSet->isFinished(need.slot);
}

using SlotSet = std::set<std::pair<const TakeSet *, std::size_t>>;

/// Goes through the frames as a renderer will, until all `slotCount` slots have turned up.
SlotSet slotsReadBy(const RenderJob &job, std::size_t slotCount, const Progress &progress)
{
    const std::int64_t hopFrames = static_cast<std::int64_t>(job.setup->hopFrames);
    const std::int64_t reach = kOverlap / 2;
    const std::unique_ptr<VoiceBank> voices = makeVoices(*job.scene, job.onlyId);
    std::vector<VoiceBatch *> batches;
    for (const std::unique_ptr<VoiceBatch> &batch : voices->batches()) {
        if (std::ranges::any_of(batch->voices(), &Voice::part<TextureVoice>)) {
            batches.push_back(batch.get());
        }
    }
    const std::unique_ptr<Placements> placements = std::make_unique<Placements>();
    SlotSet read;
    for (std::int64_t frame = job.firstFrame / hopFrames - reach;
         frame <= (job.firstFrame + job.frameCount) / hopFrames + reach && read.size() < slotCount; ++frame) {
        if (frame % 1024 == 0) {
            progress.report(0);
        }
        const Hop hop(frame, job.setup->hopSeconds());
        for (VoiceBatch *const batch : batches) {
            batch->place(voices->poseAt(hop.seconds), hop.seconds, *placements);
            for (std::size_t index = 0; index < batch->size(); ++index) {
                if (Voice &voice = batch->voices()[index]; voice.part<TextureVoice>() != nullptr) {
                    forEachSecondary(voice, *placements, index, hop, job.setup->channelCount(),
                                     [&](const SecondaryReadings &heard) {
                                         for (const TakeReading &reading : heard.readings) {
                                             read.emplace(reading.takeSet, reading.slot);
                                         }
                                     });
                }
            }
        }
    }
    return read;
}

} // namespace

TakeNeeds::TakeNeeds(const Scene &scene)
{
    for (const TakeSetPtr &takeSet : takeSetsOf(scene)) {
        for (std::size_t slot = 0; slot < takeSet->slotCount(); ++slot) {
            m_takes.push_back({.takeSet = takeSet, .slot = slot});
        }
    }
    std::ranges::stable_sort(m_takes, {}, &Step::slot);
}

TakeNeeds::TakeNeeds(const RenderJob &job, const Progress &progress) : TakeNeeds(*job.scene)
{
    if (const std::string problem = sceneProblem(*job.scene); !problem.empty()) {
        throw Error(problem);
    }
    if (!m_takes.empty()) {
        const SlotSet read = slotsReadBy(job, m_takes.size(), progress);
        std::erase_if(m_takes, [&](const Step &need) { return !read.contains({need.takeSet.get(), need.slot}); });
    }
}

void TakeNeeds::include(const TakeNeeds &other)
{
    for (const Step &need : other.m_takes) {
        if (std::ranges::find(m_takes, need) == m_takes.end()) {
            m_takes.push_back(need);
        }
    }
    std::ranges::stable_sort(m_takes, {}, &Step::slot);
}

std::size_t TakeNeeds::finishedCount() const noexcept
{
    return static_cast<std::size_t>(std::ranges::count_if(m_takes, isFinished));
}

std::optional<TakeNeeds::Step> TakeNeeds::nextStep() const
{
    for (const Step &need : m_takes) {
        if (need.slot < need.takeSet->plan().blocks && need.takeSet->best(need.slot) == nullptr) {
            return Step{.takeSet = need.takeSet, .slot = need.slot, .isSketch = true};
        }
    }
    const std::vector<Step>::const_iterator found = std::ranges::find_if_not(m_takes, isFinished);
    return found == m_takes.end() ? std::nullopt : std::optional(*found);
}

void TakeNeeds::sketch(const Progress &progress) const
{
    double done = 0;
    for (std::optional<Step> step = nextStep(); step && step->isSketch; step = nextStep()) {
        progress.report(done++ / static_cast<double>(m_takes.size()));
        step->takeSet->make(step->slot, true, 0, {});
    }
}

Progress TakeNeeds::meet(unsigned threads, const Progress &progress) const
{
    const double share = (isMet() ? 0 : 0.9) / static_cast<double>(std::max<std::size_t>(m_takes.size(), 1));
    double done = 0;
    for (const Step &need : m_takes) {
        need.takeSet->make(need.slot, false, threads, progress.part(done, done + share));
        done += share;
    }
    return progress.part(done, 1);
}

void TakeNeeds::forget(const TakeSet &takeSet)
{
    std::erase_if(m_takes, [&](const Step &need) { return need.takeSet.get() == &takeSet; });
}

Fit TakeNeeds::fit() const
{
    Fit worst;
    for (const Step &need : m_takes) {
        if (isFinished(need)) {
            worst.include(need.takeSet->best(need.slot)->fit);
        }
    }
    return worst;
}

} // namespace sough
