#pragma once

#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "app/window/LivePlayback.h"
#include "app/window/texture/TakeSupply.h"
#include "widgets/scene/SceneViewState.h"
#include "widgets/sound/SoundViewState.h"

#include <QVariantMap>

class QAction;

namespace sough {

/// The parts that every panel, menu and dialog works with, and the wiring that keeps them in step.
class Studio : public QObject {
    Q_OBJECT
public:
    Studio(QWidget *mainWindow, OutputOpener opener);

    QWidget *const window;
    Document document;
    Jobs jobs;
    TakeSupply takeSupply{document};
    LivePlayback playback;
    SceneViewState sceneState;
    SoundViewState soundState;
    /// The export dialog's values, for the next export of this document.
    QVariantMap lastExport;

    /// Makes each of the widget's gestures one undo step.
    template <class Widget> Widget *tracked(Widget *widget)
    {
        connect(widget, &Widget::gestureFinished, &document, &Document::commit);
        connect(widget, &Widget::gestureCancelled, &document, &Document::cancel);
        if constexpr (std::is_base_of_v<GestureView, Widget>) {
            connect(widget, &GestureView::pointed, this, &Studio::pointed);
        }
        return widget;
    }

    /// A menu's action, by its id.
    QAction *action(const char *id) const;
    /// Takes the number that is being typed, if one is.
    void finishTyping() const;
    /// What a region of the current sound was made from.
    RecordingPart recordingPartOf(const Region &region) const;
    /// Whether a drag during playback becomes a path.
    bool isArmed() const { return m_armed; }
    void arm(bool armed);
    /// A box that does not block the program. The text is never read as markup.
    void tell(const QString &headline, const QStringList &details, bool isProblem = true);

signals:
    /// Anything that an action's state could depend on.
    void stateChanged();
    void pointed(const QString &text);
    /// For the status bar.
    void remarked(const QString &text);
    void sourcesAdded();
    /// The selected ones, by other means than a drag.
    void sourcesMoved();
    void soundEditorWanted();

private:
    void showDocument();
    void showTime();

    bool m_armed = false;
    /// The document's generation and the source that the sound editor has.
    std::pair<int, SourceId> m_inEditor;
};

} // namespace sough
