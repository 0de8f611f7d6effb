#include "app/window/ViewLinks.h"

#include "app/window/LivePlayback.h"
#include "widgets/scene/SceneViewState.h"

namespace sough {

void linkViews(SceneViewState &state, Document &document, const LivePlayback &playback)
{
    QObject::connect(&document, &Document::changed, &state, [&state, &document] {
        state.scene = document.scene();
        state.selection = document.selection();
        emit state.changed();
    });
    QObject::connect(&playback, &LivePlayback::ticked, &state, [&state, &playback] {
        if (state.seconds != playback.sceneSeconds() || !state.readings.empty()) {
            state.seconds = playback.sceneSeconds();
            state.readings = playback.readings();
            emit state.ticked();
        }
    });
    QObject::connect(&playback, &LivePlayback::changed, &state,
                     [&state, &playback] { state.recording = playback.recordsPaths(); });
    QObject::connect(&state, &SceneViewState::selected, &document, &Document::select);
    QObject::connect(&state, &SceneViewState::edited, &document, &Document::preview);
}

void linkViews(SoundViewState &state, Document &document, LivePlayback &playback)
{
    using Shown = std::pair<DocumentId, SourceId>;
    QObject::connect(&document, &Document::changed, &state,
                     [&state, &document, &playback, shown = std::make_shared<Shown>()] {
                         const Source *const source = document.current();
                         const Shown current(document.id(), source != nullptr ? source->id : 0);
                         const bool another = std::exchange(*shown, current) != current;
                         if (another) {
                             emit state.leavingSound();
                         }
                         // LivePages shows a live one.
                         const bool live = source != nullptr && isLive(*source);
                         if (!live) {
                             state.setSound(document.currentSound(), another);
                         }
                         state.setBackwards(source != nullptr && source->reverse && !live);
                         // A playhead is held within its sound, which may have been shorter until now.
                         state.span.setPlayhead(playback.soundSeconds());
                     });
    QObject::connect(&playback, &LivePlayback::ticked, &state,
                     [&state, &playback] { state.span.setPlayhead(playback.soundSeconds()); });
    QObject::connect(&state, &SoundViewState::edited, &document,
                     [&document](const QString &name, const SoundPtr &sound) {
                         document.preview(name, document.replacingSound(sound));
                     });
    QObject::connect(&state, &SoundViewState::regionChanged, &playback, [&state, &playback] {
        const Region region = state.region().value_or(Region());
        playback.setSoundLoop(region.fromSeconds, region.untilSeconds);
    });
}

} // namespace sough
