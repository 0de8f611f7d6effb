#include "app/window/timeline/TimelinePanel.h"

#include "app/window/ActionSet.h"
#include "app/window/Controls.h"
#include "app/window/LivePlayback.h"
#include "app/window/ViewLinks.h"
#include "app/window/timeline/TimelineFields.h"
#include "widgets/timeline/SceneRuler.h"
#include "widgets/timeline/Timeline.h"

#include <QVBoxLayout>

namespace sough {
namespace {

/// The scene, anything to be reached beyond its end, and some room to drag an end into.
double reachOf(const TimelineState &state)
{
    constexpr double kEmptySeconds = 60;
    const Scene &scene = state.scene();
    double seconds = std::max({state.lengthSeconds, scene.markers.empty() ? 0 : scene.markers.back().seconds,
                               scene.range.value_or(TimeRange()).untilSeconds});
    if (const Source *const source = findSource(scene, state.current().owner);
        source != nullptr && source->startSeconds >= state.lengthSeconds) {
        seconds = std::max(seconds, barOf(scene, state.lengthSeconds, *source).untilSeconds);
    }
    return 1.06 * (seconds > 0 ? seconds : kEmptySeconds);
}

} // namespace

std::unique_ptr<TimelineState> makeTimelineState(SceneViewState &sceneState, Document &document, LivePlayback &playback)
{
    std::unique_ptr<TimelineState> made = std::make_unique<TimelineState>(sceneState, Control::specOf);
    TimelineState *const state = made.get();
    QObject::connect(&document, &Document::changed, state,
                     [state, &document] { state->lengthSeconds = document.lengthSeconds(); });
    QObject::connect(&document, &Document::wasReset, state, &TimelineState::reset);
    QObject::connect(state, &TimelineState::commanded, &document, &Document::edit);
    QObject::connect(state, &TimelineState::seekWanted, &playback,
                     [&playback](double seconds) { playback.scrub(LivePlayback::Hearing::Scene, seconds, false); });
    return made;
}

TimelinePanel::TimelinePanel(Document &document, TimelineState &state, LivePlayback &playback, const ActionSet &actions)
{
    SceneRuler *const ruler = tracked(document, new SceneRuler(state));
    Timeline *const timeline = tracked(document, new Timeline(state));
    TimelineFields *const fields = new TimelineFields(document, state, actions);
    QVBoxLayout *const layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 3, 6, 0);
    layout->setSpacing(2);
    layout->addWidget(fields);
    layout->addWidget(ruler);
    layout->addWidget(timeline, 1);
    layout->addWidget(scrollBarFor(state.span));

    connect(ruler, &SceneRuler::scrubbed, this, [&playback](double seconds, bool moving) {
        playback.scrub(LivePlayback::Hearing::Scene, seconds, moving);
    });
    // The scale holds still under a drag, however that changes the scene's length.
    connect(&state, &TimelineState::changed, this, [&state, ruler, timeline] {
        if (!timeline->isDragging() && !ruler->isDragging()) {
            state.span.setLength(reachOf(state));
        }
    });
    connect(fields, &TimelineFields::typed, this, [&state, ruler, timeline] {
        (state.chosen().marker || state.chosen().range ? static_cast<QWidget *>(ruler) : timeline)->setFocus();
    });
    timeline->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(timeline, &QWidget::customContextMenuRequested, this, [&state, &actions, timeline](QPoint at) {
        if (state.current().field != nullptr) {
            actions.popUp(timeline->mapToGlobal(at),
                          {"addKey", "cut", "copy", "paste", "duplicate", "delete", "clearLane", "lanes"});
        } else {
            actions.popUp(timeline->mapToGlobal(at),
                          {"lanes", "cut", "copy", "paste", "duplicate", "delete", "trimStart", "trimEnd", "fadeInTo",
                           "fadeOutFrom", "rangeToSources", "mute", "solo"});
        }
    });
    ruler->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(ruler, &QWidget::customContextMenuRequested, this, [&actions, ruler](QPoint at) {
        actions.popUp(ruler->mapToGlobal(at), {"addMarker", "nameMarker", "deleteMarker", "rangeStart", "rangeEnd",
                                               "clearRange", "timecode", "frameRate"});
    });
}

} // namespace sough
