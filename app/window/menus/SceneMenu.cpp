#include "app/window/DocumentFiles.h"
#include "app/window/Studio.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/menus/Menus.h"
#include "core/edit/Paths.h"
#include "widgets/scene/SourceList.h"

#include <QFileInfo>
#include <QMenuBar>

namespace sough {

void Menus::addScene(Studio &studio, QMenuBar *bar)
{
    QMenu *const menu = bar->addMenu(tr("S&cene"));
    Document &document = studio.document;
    const auto anySelected = [&document] { return !document.selection().empty(); };
    addCommand(studio, menu,
               {.id = "duplicate",
                .text = tr("&Duplicate"),
                .keys = tr("Ctrl+D"),
                .run =
                    [&studio, &document] {
                        Selection copies;
                        document.edit(tr("Duplicate"),
                                      [&](Scene &scene) { copies = duplicateSources(scene, document.selection()); });
                        document.select(copies);
                        emit studio.sourcesAdded();
                    },
                .enabled = anySelected});
    addCommand(studio, menu,
               {.id = "scatter",
                .text = tr("S&catter Copies…"),
                .keys = tr("Ctrl+Shift+D"),
                .run = [&studio] { Dialogs::scatter(studio); },
                .enabled = anySelected});
    addCommand(studio, menu,
               {.id = "rename",
                .text = tr("Re&name"),
                .keys = tr("F2"),
                .run = [&studio] { studio.window->findChild<SourceList *>()->rename(studio.document.current()->id); },
                .enabled = anySelected});
    addCommand(
        studio, menu,
        {.id = "relink",
         .text = tr("Relin&k…"),
         .tip = tr("Finds the source's missing sound, and others that lie beside it"),
         .run =
             [&studio] {
                 const std::string missing = *studio.document.current()->missingOrigin();
                 askForFiles(studio.window, tr("Find %1").arg(QFileInfo(toQt(missing)).fileName()),
                             DocumentFiles::soundFilter(), false, [&studio, missing](const QStringList &paths) {
                                 DocumentFiles(studio).relink(missing, paths[0]);
                             });
             },
         .enabled =
             [&document] { return document.current() != nullptr && document.current()->missingOrigin() != nullptr; }});
    const auto addSwitch = [&](const char *id, const QString &text, const QString &keys, bool Source::*flag) {
        const auto isOn = [&document, flag] { return !document.selection().empty() && document.current()->*flag; };
        addCommand(studio, menu,
                   {.id = id,
                    .text = text,
                    .keys = keys,
                    .run =
                        [&studio, id, flag, isOn] {
                            studio.document.edit(
                                studio.action(id)->iconText(),
                                forSources(studio.document.selection(),
                                           [flag, on = !isOn()](Source &source) { source.*flag = on; }));
                        },
                    .enabled = anySelected,
                    .checked = isOn});
    };
    addSwitch("mute", tr("&Mute"), tr("M"), &Source::mute);
    addSwitch("solo", tr("&Solo"), tr("S"), &Source::solo);
    menu->addSeparator();
    addCommand(studio, menu,
               {.id = "record",
                .text = tr("&Record Paths"),
                .keys = tr("R"),
                .icon = "record",
                .tip = tr("While this is on and the scene plays, dragging a source records its path"),
                .run =
                    [&studio] {
                        studio.arm(!studio.isArmed());
                        emit studio.remarked(studio.isArmed()
                                                 ? tr("Play the scene, then drag a source to record its path.")
                                                 : QString());
                    },
                .checked = [&studio] { return studio.isArmed(); }});
    const auto addPathEdit = [&](const char *id, const QString &text, void (*edit)(Source &, double)) {
        addCommand(studio, menu,
                   {.id = id,
                    .text = text,
                    .run =
                        [&studio, id, edit] {
                            studio.document.edit(studio.action(id)->iconText(),
                                                 forSources(studio.document.selection(), [&](Source &source) {
                                                     edit(source, studio.playback.sceneSeconds());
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
    addOutputs(studio, menu->addMenu(tr("&Output")));
}

} // namespace sough
