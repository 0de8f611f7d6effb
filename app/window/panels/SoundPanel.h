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

    /// The buttons that choose its views, for the row of tabs.
    QWidget *viewSwitches() const { return m_viewSwitches; }

private:
    using ShownViews = std::array<bool, 4>;

    QWidget *makeLiveNote();
    void addTools(QBoxLayout *row);
    void addViewSwitches(QMenu *menu, const std::array<BandView *, 4> &views,
                         const std::function<void(const ShownViews &)> &showViews);
    QWidget *makeBandChoice();
    void contextMenuEvent(QContextMenuEvent *event) override;

    SoundViewState &m_state;
    ActionSet &m_actions;
    QWidget *m_viewSwitches;
};

} // namespace sough
