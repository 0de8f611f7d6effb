#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/LivePlayback.h"
#include "app/window/Notices.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/PathDialogs.h"
#include "app/window/menus/Menus.h"
#include "core/edit/Paths.h"
#include "widgets/scene/SourceList.h"

#include <QMenu>
#include <QTimer>

namespace sough {

void Menus::fillScene(QMenu *menu, SceneViewState &sceneState, DocumentFiles &files, LivePlayback &playback,
                      Notices &notices) const
{
    const auto anySelected = [*this] { return !m_document.selection().empty(); };
    m_actions.add(
        menu,
        {.id = "scatter",
         .text = tr("S&catter Copies…"),
         .keys = tr("Ctrl+Shift+D"),
         .run = [*this, &sceneState] { Dialogs::scatter(m_window, m_document, sceneState, m_actions.find("play")); },
         .enabled = anySelected});
    m_actions.add(menu, {.id = "rename",
                         .text = tr("Re&name"),
                         .keys = tr("F2"),
                         .run = [*this] { m_window->findChild<SourceList *>()->rename(m_document.current()->id); },
                         .enabled = anySelected});
    m_actions.add(
        menu,
        {.id = "relink",
         .text = tr("Relin&k…"),
         .tip = tr("Finds the source's missing sound, and others that lie beside it"),
         .run = [&files] { files.askToRelink(); },
         .enabled =
             [*this] { return m_document.current() != nullptr && m_document.current()->missingOrigin() != nullptr; }});
    const auto addSwitch = [&](const char *id, const QString &text, const QString &keys, bool Source::*flag) {
        const auto isOn = [*this, flag] { return !m_document.selection().empty() && m_document.current()->*flag; };
        m_actions.add(menu,
                      {.id = id,
                       .text = text,
                       .keys = keys,
                       .run =
                           [*this, id, flag, isOn] {
                               m_document.edit(m_actions.find(id)->iconText(),
                                               forSources(m_document.selection(),
                                                          [flag, on = !isOn()](Source &source) { source.*flag = on; }));
                           },
                       .enabled = anySelected,
                       .checked = isOn});
    };
    addSwitch("mute", tr("&Mute"), tr("M"), &Source::mute);
    addSwitch("solo", tr("&Solo"), tr("S"), &Source::solo);
    menu->addSeparator();
    m_actions.add(
        menu,
        {.id = "record",
         .text = tr("&Record"),
         .keys = tr("R"),
         .icon = "record",
         .tip =
             tr("While this is on and the scene plays, a drag of a source or of a number in the inspector is recorded"),
         .run =
             [&playback, &notices] {
                 playback.arm(!playback.isArmed());
                 notices.remark(playback.isArmed() ? tr("Play the scene, then drag a source or a number to record it.")
                                                   : QString());
             },
         .checked = [&playback] { return playback.isArmed(); }});
    const auto paths = [*this, &sceneState] {
        return PathDialogs(m_window, m_document, sceneState, m_actions.find("play"));
    };
    m_actions.add(menu, {.id = "drawPath",
                         .text = tr("Dra&w Path"),
                         .keys = tr("P"),
                         .tip = tr("Drag in the scene to draw where the source goes, then say how long it takes"),
                         .run =
                             [*this, &sceneState] {
                                 m_actions.find("goScene")->trigger();
                                 sceneState.setDrawsPath(!sceneState.drawsPath());
                             },
                         .enabled = anySelected,
                         .checked = [&sceneState] { return sceneState.drawsPath(); }});
    QObject::connect(&sceneState, &SceneViewState::drawingChanged, &m_actions, &ActionSet::stateChanged);
    QObject::connect(&sceneState, &SceneViewState::changed, menu,
                     [&sceneState, anySelected] { sceneState.setDrawsPath(sceneState.drawsPath() && anySelected()); });
    QObject::connect(&sceneState, &SceneViewState::pathDrawn, menu, [=](const std::vector<PathPoint> &stroke) {
        // The end of the drag would commit what the dialog only shows.
        QTimer::singleShot(0, menu, [=] {
            if (anySelected()) {
                paths().stroke(stroke);
            }
        });
    });
    m_actions.add(menu, {.id = "orbit",
                         .text = tr("Or&bit…"),
                         .keys = tr("Ctrl+Shift+O"),
                         .tip = tr("Sends the source round the listener"),
                         .run = [paths] { paths().orbit(); },
                         .enabled = anySelected});
    m_actions.add(menu, {.id = "passBy",
                         .text = tr("Pass-B&y…"),
                         .keys = tr("Ctrl+Shift+P"),
                         .tip = tr("Sends the source past the listener in a straight line"),
                         .run = [paths] { paths().passBy(); },
                         .enabled = anySelected});
    const auto editPaths = [*this, &playback](const QString &name, void (*edit)(Source &, double)) {
        m_document.edit(
            name, forSources(m_document.selection(), [&](Source &source) { edit(source, playback.sceneSeconds()); }));
    };
    m_actions.add(menu, {.id = "addPathPoint",
                         .text = tr("Add Path &Point"),
                         .keys = tr("Shift+P"),
                         .tip = tr("Pins the source where it is at the playhead, which starts a path"),
                         .run =
                             [editPaths, &notices] {
                                 editPaths(tr("Add Path Point"), [](Source &source, double seconds) {
                                     const Position place = source.positionAt(seconds);
                                     setPathKey(source, {.seconds = seconds, .x = place.x, .y = place.y});
                                 });
                                 notices.remark(tr("Now move the playhead, and drag the source to where it is to be."));
                             },
                         .enabled = anySelected});
    m_actions.add(menu, {.id = "clearPath",
                         .text = tr("C&lear Path"),
                         .tip = tr("Leaves the source where it is at the playhead"),
                         .run = [editPaths] { editPaths(tr("Clear Path"), clearPath); },
                         .enabled = anySelected});
    menu->addSeparator();
}

} // namespace sough
