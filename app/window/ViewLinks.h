#pragma once

#include "app/window/Document.h"
#include "widgets/GestureView.h"
#include "widgets/sound/SoundViewState.h"

// Views know nothing of the document. These keep what they show in step with it, and turn their gestures into edits.
namespace sough {

class LivePlayback;
class SceneViewState;

void linkViews(SceneViewState &state, Document &document, const LivePlayback &playback);
void linkViews(SoundViewState &state, Document &document, LivePlayback &playback);

/// Makes each of the widget's gestures one undo step. A drag does not go on into another document.
template <class Widget> Widget *tracked(Document &document, Widget *widget)
{
    QObject::connect(widget, &Widget::gestureFinished, &document, &Document::commit);
    QObject::connect(widget, &Widget::gestureCancelled, &document, &Document::cancel);
    if constexpr (std::is_base_of_v<GestureView, Widget>) {
        QObject::connect(&document, &Document::wasReset, widget, &GestureView::cancelDrag);
    }
    return widget;
}

/// The same for a view of the current sound, whose drag does not go on into another source.
template <class View> View *tracked(Document &document, const SoundViewState &state, View *view)
{
    QObject::connect(&state, &SoundViewState::leavingSound, view, &GestureView::cancelDrag);
    return tracked(document, view);
}

} // namespace sough
