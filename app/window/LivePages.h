#pragma once

#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "core/edit/LiveSources.h"

namespace sough {

class LivePlayback;
class SoundViewState;

/// While the current source is live, keeps the sound editor on what it makes round the scene's playhead. The pages
/// are painted in the background.
class LivePages final : public QObject {
    Q_OBJECT
public:
    LivePages(const Document &document, Jobs &jobs, LivePlayback &playback, SoundViewState &state);

private:
    struct Request {
        DocumentId document = 0;
        ScenePtr scene;
        /// One of `scene`'s. Null while the current source is not live.
        const Source *source = nullptr;
        TimeRange times;
    };

    static bool paintAlike(const Request &one, const Request &other);
    void refresh();
    void show(const LivePage &page, bool another);

    const Document &m_document;
    LivePlayback &m_playback;
    SoundViewState &m_state;
    LatestJob m_job;
    Request m_asked;
};

} // namespace sough
