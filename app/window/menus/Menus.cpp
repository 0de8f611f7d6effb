#include "app/window/menus/Menus.h"

#include "app/window/Autosave.h"
#include "app/window/DocumentFiles.h"
#include "app/window/Preferences.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "core/presets/Presets.h"
#include "widgets/Theme.h"

#include <QMenuBar>

namespace sough {

QAction *addCommand(Studio &studio, QMenu *menu, const Command &command)
{
    QAction *const action = menu->addAction(command.text);
    action->setObjectName(command.id);
    action->setShortcuts(command.keys.isEmpty() ? QList<QKeySequence>() : QKeySequence::listFromString(command.keys));
    action->setCheckable(command.checked != nullptr);
    action->setAutoRepeat(false);
    if (command.icon != nullptr) {
        action->setIcon(theme::icon(command.icon));
        action->setIconVisibleInMenu(false);
    }
    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    action->setToolTip(action->iconText() + (keys.isEmpty() ? keys : " (" + keys + ')') +
                       (command.tip.isEmpty() ? command.tip : '\n' + command.tip));
    const auto refresh = [action, enabled = command.enabled, checked = command.checked] {
        action->setEnabled(!enabled || enabled());
        action->setChecked(checked && checked());
    };
    refresh();
    QObject::connect(&studio, &Studio::stateChanged, action, refresh);
    QObject::connect(action, &QAction::triggered, &studio, [&studio, run = command.run] {
        studio.finishTyping();
        run();
        emit studio.stateChanged();
    });
    return action;
}

void popUp(const Studio &studio, QPoint globalPlace, std::initializer_list<const char *> ids)
{
    QMenu *const menu = new QMenu(studio.window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const char *const id : ids) {
        menu->addAction(studio.action(id));
    }
    menu->popup(globalPlace);
}

void Menus::addFile(Studio &studio, Autosave &autosave, QMenuBar *bar)
{
    QMenu *const menu = bar->addMenu(tr("&File"));
    const DocumentFiles files(studio);
    const auto open = [files](const QString &input) { files.onceSafe([=] { files.open(input); }); };
    addCommand(studio, menu, {.id = "new", .text = tr("&New Scene"), .keys = tr("Ctrl+N"), .run = [files] {
                                  files.onceSafe([files] { files.startEmpty(); });
                              }});
    addCommand(studio, menu, {.id = "open", .text = tr("&Open…"), .keys = tr("Ctrl+O"), .run = [&studio, open] {
                                  const QString filter = tr("Scenes, recordings and sounds") + " (*.sough " +
                                                         DocumentFiles::soundFilter().section('(', 1);
                                  askForFiles(studio.window, tr("Open"), filter, false,
                                              [open](const QStringList &paths) { open(paths[0]); });
                              }});
    QMenu *const recent = menu->addMenu(tr("Open &Recent"));
    QObject::connect(menu, &QMenu::aboutToShow, recent, [recent, open] {
        recent->clear();
        for (const QString &path : preferences::recentFiles()) {
            recent->addAction(QString(path).replace('&', "&&"), recent, [open, path] { open(path); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    QMenu *const demos = menu->addMenu(tr("Open &Demo"));
    for (const Preset &preset : presets()) {
        if (preset.isScene()) {
            demos->addAction(capitalised(preset.name), demos,
                             [open, &preset] { open(toQt(kPresetPrefix) + toQt(preset.name)); });
        }
    }
    addCommand(studio, menu, {.id = "recover", .text = tr("Reco&ver Unsaved Work…"), .run = [&studio, &autosave] {
                                  if (!autosave.offerRecovery()) {
                                      studio.tell(tr("There is nothing to recover."),
                                                  {tr("No crash has left unsaved work behind.")}, false);
                                  }
                              }});
    addCommand(studio, menu,
               {.id = "add",
                .text = tr("Add Record&ings…"),
                .keys = tr("Ctrl+I"),
                .icon = "add",
                .tip = tr("Each becomes a source. You can also drop files on the scene"),
                .run = [&studio, files] {
                    askForFiles(studio.window, tr("Add Recordings"), DocumentFiles::soundFilter(), true,
                                [files](const QStringList &paths) { files.add(paths); });
                }});
    menu->addSeparator();
    addCommand(studio, menu,
               {.id = "save", .text = tr("&Save"), .keys = tr("Ctrl+S"), .run = [files] { files.save(); }});
    addCommand(studio, menu, {.id = "saveAs", .text = tr("Save &As…"), .keys = tr("Ctrl+Shift+S"), .run = [files] {
                                  files.saveAs();
                              }});
    addCommand(studio, menu,
               {.id = "saveSound",
                .text = tr("Save So&und or Table…"),
                .run = [files] { files.saveSoundAs(); },
                .enabled = [&studio] { return studio.document.currentSound() != nullptr; }});
    addCommand(studio, menu,
               {.id = "export",
                .text = tr("&Export…"),
                .keys = tr("Ctrl+E"),
                .icon = "export",
                .tip = tr("Render to audio files"),
                .run = [&studio] { Dialogs::exportAudio(studio); }});
    menu->addSeparator();
    addCommand(studio, menu,
               {.id = "quit", .text = tr("&Quit"), .keys = tr("Ctrl+Q"), .run = [&studio] { studio.window->close(); }});
}

void Menus::addHelp(Studio &studio, QMenuBar *bar)
{
    QMenu *const menu = bar->addMenu(tr("&Help"));
    addCommand(studio, menu, {.id = "keys", .text = tr("&Keys and Gestures"), .keys = tr("F1"), .run = [&studio] {
                                  Dialogs::shortcuts(studio);
                              }});
    addCommand(studio, menu, {.id = "about", .text = tr("&About Sough"), .run = [&studio] { Dialogs::about(studio); }});
}

} // namespace sough
