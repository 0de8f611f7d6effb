#include "app/window/LivePages.h"

#include "app/window/LivePlayback.h"
#include "core/edit/Levels.h"
#include "widgets/sound/SoundViewState.h"

namespace sough {

LivePages::LivePages(const Document &document, Jobs &jobs, LivePlayback &playback, SoundViewState &state)
    : m_document(document), m_playback(playback), m_state(state), m_job(jobs)
{
    connect(&document, &Document::changed, this, &LivePages::refresh);
    connect(&playback, &LivePlayback::ticked, this, &LivePages::refresh);
}

bool LivePages::paintAlike(const Request &one, const Request &other)
{
    if (one.times != other.times || one.scene == other.scene) {
        return one.times == other.times;
    }
    const Source &source = *one.source;
    const bool followsPlace = std::ranges::any_of(
        kControlMembers, [&source](Curve Source::*member) { return (source.*member).followsPlace(); });
    return one.scene->seed == other.scene->seed &&
           (followsPlace ? source == *other.source && one.scene->listener == other.scene->listener
                         : isSameButForPlacing(source, *other.source));
}

void LivePages::refresh()
{
    const Source *const source = m_document.current();
    if (source == nullptr || !isLive(*source)) {
        if (std::exchange(m_asked, {}).source != nullptr) {
            m_job.abandon();
            m_playback.setPage({});
            m_state.span.setPlayhead(m_playback.soundSeconds());
        }
        return;
    }
    const Request wanted{.document = m_document.id(),
                         .scene = m_document.scene(),
                         .source = source,
                         .times = pageAround(*m_document.scene(), *source, m_playback.sceneSeconds())};
    const Request before = std::exchange(m_asked, wanted);
    const bool another = before.source == nullptr || before.document != wanted.document ||
                         before.source->id != source->id || before.source->sound != source->sound;
    if (!another && paintAlike(before, wanted)) {
        return;
    }
    if (another) {
        // Until its first page comes, nothing of the last sound is to be seen or heard.
        m_job.abandon();
        show({.sound = blankSound(1),
              .originSeconds = wanted.times.fromSeconds,
              .stretch = wanted.times.lengthSeconds()},
             true);
    }
    m_job.run([this, wanted](const Progress & /*progress*/) {
        return [this, page = paintPage(*wanted.scene, *wanted.source, wanted.times)] { show(page, false); };
    });
}

void LivePages::show(const LivePage &page, bool another)
{
    m_playback.setPage(page);
    m_state.setPage(page, another);
    m_state.span.setPlayhead(m_playback.soundSeconds());
}

} // namespace sough
