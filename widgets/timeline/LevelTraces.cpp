#include "widgets/timeline/LevelTraces.h"

#include <QElapsedTimer>

namespace sough {
namespace {

/// Where its sound begins in the scene, which a move shifts and a trim does not.
double anchorOf(const Source &source)
{
    return source.startSeconds - source.offsetSeconds * source.stretch.valueAt(source.startSeconds);
}

} // namespace

LevelTraces::LevelTraces()
{
    m_timer.setInterval(1);
    connect(&m_timer, &QTimer::timeout, this, &LevelTraces::advance);
}

LevelTraces::Trace LevelTraces::of(const Scene &scene, SourceId id, const TimeRange &bar, const Scale &view)
{
    constexpr double kStepPx = 2;
    constexpr std::size_t kMostEntries = 500;
    const TimeRange times{.fromSeconds = std::max(bar.fromSeconds, view.from),
                          .untilSeconds = std::min(bar.untilSeconds, view.until)};
    const std::optional<std::size_t> index = scene.indexOf(id);
    if (!index || !scene.sources[*index].sound || times.lengthSeconds() <= 0) {
        return {};
    }
    if (m_entries.size() > kMostEntries) {
        m_entries.clear();
    }
    const std::shared_ptr<const Source> source = scene.sources.share(*index);
    const std::size_t count = 2 + static_cast<std::size_t>(times.lengthSeconds() / view.perPx() / kStepPx);
    const Entry &entry = m_entries[id];
    const bool isFresh = entry.source.lock() == source && entry.trace.times == times &&
                         entry.trace.levelsDb.size() == count && entry.setting.seed == scene.seed &&
                         entry.setting.durationSeconds == scene.durationSeconds &&
                         entry.setting.listener == scene.listener;
    if (!isFresh && !m_work) {
        Scene setting;
        setting.listener = scene.listener;
        setting.durationSeconds = scene.durationSeconds;
        setting.seed = scene.seed;
        const std::shared_ptr<Scene> alone = std::make_shared<Scene>(setting);
        Source &heard = alone->sources.push_back(*source);
        heard.mute = heard.solo = false;
        m_work = Work{.id = id,
                      .entry = {.source = source,
                                .setting = setting,
                                .anchorSeconds = anchorOf(heard),
                                .trace = {.times = times}},
                      .count = count,
                      .alone = alone};
        m_timer.start();
    }
    Trace trace = entry.trace;
    trace.times.fromSeconds += anchorOf(*source) - entry.anchorSeconds;
    trace.times.untilSeconds += anchorOf(*source) - entry.anchorSeconds;
    return trace;
}

void LevelTraces::advance()
{
    constexpr int kSliceMs = 4;
    if (!m_work) {
        return;
    }
    QElapsedTimer spent;
    spent.start();
    Work &work = *m_work;
    if (!work.probe) {
        work.probe = std::make_unique<SceneProbe>(work.alone);
    }
    Trace &trace = work.entry.trace;
    while (trace.levelsDb.size() < work.count) {
        // The ends are read a little way in, where the source still sounds.
        const double along = std::clamp(
            static_cast<double>(trace.levelsDb.size()) / static_cast<double>(work.count - 1), 1e-4, 1 - 1e-4);
        const Readings readings = work.probe->read(std::lerp(trace.times.fromSeconds, trace.times.untilSeconds, along));
        trace.levelsDb.push_back(static_cast<float>(readings.empty() ? kSilenceDb : readings.begin()->second.levelDb));
        if (spent.hasExpired(kSliceMs)) {
            return;
        }
    }
    m_entries[work.id] = std::move(work.entry);
    m_work.reset();
    m_timer.stop();
    emit traced();
}

} // namespace sough
