#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/LivePlayback.h"
#include "app/window/Notices.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/menus/Menus.h"
#include "core/edit/Paths.h"
#include "widgets/scene/SourceList.h"

#include <QMenu>

namespace sough {

void Menus::fillScene(QMenu *menu, SceneViewState &sceneState, DocumentFiles &files, LivePlayback &playback,
                      Notices &notices) const
{
    const auto anySelected = [*this] { return !m_document.selection().empty(); };
    m_actions.add(menu, {.id = "duplicate",
                         .text = tr("&Duplicate"),
                         .keys = tr("Ctrl+D"),
                         .run =
                             [*this, &sceneState] {
                                 Selection copies;
                                 m_document.edit(tr("Duplicate"), [&](Scene &scene) {
                                     copies = duplicateSources(scene, m_document.selection());
                                 });
                                 m_document.select(copies);
                                 emit sceneState.revealWanted(false);
                             },
                         .enabled = anySelected});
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
    m_actions.add(menu, {.id = "record",
                         .text = tr("&Record Paths"),
                         .keys = tr("R"),
                         .icon = "record",
                         .tip = tr("While this is on and the scene plays, dragging a source records its path"),
                         .run =
                             [&playback, &notices] {
                                 playback.arm(!playback.isArmed());
                                 notices.remark(playback.isArmed()
                                                    ? tr("Play the scene, then drag a source to record its path.")
                                                    : QString());
                             },
                         .checked = [&playback] { return playback.isArmed(); }});
    const auto addPathEdit = [&](const char *id, const QString &text, void (*edit)(Source &, double)) {
        m_actions.add(menu, {.id = id,
                             .text = text,
                             .run =
                                 [*this, &playback, id, edit] {
                                     m_document.edit(m_actions.find(id)->iconText(),
                                                     forSources(m_document.selection(), [&](Source &source) {
                                                         edit(source, playback.sceneSeconds());
                                                     }));
                                 },
                             .enabled = anySelected});
    };
    addPathEdit("addPathPoint", tr("Add Path &Point"), [](Source &source, double seconds) {
        const Position place = source.positionAt(seconds);
        setPathKey(source, {.seconds = seconds, .x = place.x, .y = place.y});
    });
    addPathEdit("clearPath", tr("C&lear Path"), clearPath);
    menu->addSeparator();
}

} // namespace sough
