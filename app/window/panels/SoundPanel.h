#pragma once

#include <QWidget>

class QBoxLayout;
class QMenu;

namespace sough {

class ActionSet;
class BandView;
class Document;
class Jobs;
class LivePlayback;
class SoundViewState;

/// The times of the current sound. A click on them plays that alone. Its usable parts lie under them.
QWidget *makeSoundRuler(Document &document, SoundViewState &state, LivePlayback &playback);

/// The sound editor: tools, up to three pictures of the sound on shared axes, its level curve and its spectrum.
class SoundPanel final : public QWidget {
    Q_OBJECT
public:
    /// Adds the actions that choose its pictures to `viewMenu`.
    SoundPanel(Document &document, SoundViewState &state, LivePlayback &playback, Jobs &jobs, ActionSet &actions,
               QMenu *viewMenu);

private:
    QWidget *makeLiveNote();
    void addTools(QBoxLayout *row);
    void addViewSwitches(QBoxLayout *row, QMenu *menu, const std::array<BandView *, 4> &views);
    QWidget *makeBandChoice();
    void contextMenuEvent(QContextMenuEvent *event) override;

    SoundViewState &m_state;
    ActionSet &m_actions;
};

} // namespace sough
