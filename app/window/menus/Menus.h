#pragma once

#include "core/edit/Region.h"

#include <QCoreApplication>

#include <functional>

class QMenu;

namespace sough {

class ActionSet;
class Autosave;
class Document;
class DocumentFiles;
class Jobs;
class LivePlayback;
class Notices;
class SceneViewState;
class SoundViewState;
class TimelineState;

/// Fills the menus, each with commands on the parts that it is given. Those parts outlive the window's actions.
class Menus {
    Q_DECLARE_TR_FUNCTIONS(Menus)
public:
    Menus(QWidget *window, ActionSet &actions, Document &document)
        : m_window(window), m_actions(actions), m_document(document)
    {
    }

    void fillFile(QMenu *menu, DocumentFiles &files, Autosave &autosave, Jobs &jobs, Notices &notices) const;
    void fillEdit(QMenu *menu, SoundViewState &soundState, TimelineState &timeline, Notices &notices) const;
    void fillSound(QMenu *menu, SoundViewState &soundState, DocumentFiles &files, Jobs &jobs,
                   const LivePlayback &playback) const;
    void addUsableParts(QMenu *menu, const SoundViewState &soundState, Notices &notices) const;
    void fillScene(QMenu *menu, SceneViewState &sceneState, DocumentFiles &files, LivePlayback &playback,
                   Notices &notices) const;
    void fillTimeline(QMenu *menu, TimelineState &state) const;
    void fillOutputs(QMenu *menu, Jobs &jobs) const;
    void fillPlay(QMenu *menu, LivePlayback &playback, const SoundViewState &soundState, Jobs &jobs) const;
    void fillHelp(QMenu *menu) const;

private:
    void editRegion(const SoundViewState &soundState, const QString &name,
                    const std::function<SoundPtr(const SoundPtr &, const Region &)> &edit) const;
    void addMarkers(QMenu *menu, TimelineState &state, const std::function<void()> &show) const;
    void addFreeze(QMenu *menu, SoundViewState &soundState, Jobs &jobs, const LivePlayback &playback) const;
    void addTools(QMenu *menu, SoundViewState &soundState) const;

    QWidget *m_window;
    ActionSet &m_actions;
    Document &m_document;
};

} // namespace sough
