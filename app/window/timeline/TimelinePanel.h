#pragma once

#include <QWidget>

#include <memory>

namespace sough {

class ActionSet;
class Document;
class LivePlayback;
class SceneViewState;
class TimelineState;

/// A state that is kept in step with the document, and whose edits go to it. Make it before `sceneState` is linked.
std::unique_ptr<TimelineState> makeTimelineState(SceneViewState &sceneState, Document &document,
                                                 LivePlayback &playback);

/// The timeline under its ruler, and over both the numbers of what is selected in them.
class TimelinePanel final : public QWidget {
    Q_OBJECT
public:
    TimelinePanel(Document &document, TimelineState &state, LivePlayback &playback, const ActionSet &actions);
};

} // namespace sough
