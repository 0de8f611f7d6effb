#include "app/window/ActionSet.h"
#include "app/window/Autosave.h"
#include "app/window/Document.h"
#include "app/window/DocumentFiles.h"
#include "app/window/Notices.h"
#include "app/window/Preferences.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/menus/Menus.h"
#include "core/presets/Presets.h"
#include "widgets/Scale.h"

#include <QMenu>

namespace sough {

void Menus::fillFile(QMenu *menu, DocumentFiles &files, Autosave &autosave, Jobs &jobs, Notices &notices) const
{

    const auto open = [&files](const QString &input) { files.onceSafe([&files, input] { files.open(input); }); };
    m_actions.add(menu, {.id = "new", .text = tr("&New Scene"), .keys = tr("Ctrl+N"), .run = [&files] {
                             files.onceSafe([&files] { files.startEmpty(); });
                         }});
    m_actions.add(menu, {.id = "open", .text = tr("&Open…"), .keys = tr("Ctrl+O"), .run = [*this, open] {
                             const QString filter = tr("Scenes, recordings and sounds") + " (*.sough " +
                                                    DocumentFiles::soundFilter().section('(', 1);
                             askForFiles(m_window, tr("Open"), filter, false,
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
    m_actions.add(menu, {.id = "recover", .text = tr("Reco&ver Unsaved Work…"), .run = [&notices, &autosave] {
                             if (!autosave.offerRecovery()) {
                                 notices.tell(tr("There is nothing to recover."),
                                              {tr("No crash has left unsaved work behind.")}, false);
                             }
                         }});
    m_actions.add(menu, {.id = "add",
                         .text = tr("Add Record&ings…"),
                         .keys = tr("Ctrl+I"),
                         .icon = "add",
                         .tip = tr("Each becomes a source. You can also drop files on the scene"),
                         .run = [*this, &files] {
                             askForFiles(m_window, tr("Add Recordings"), DocumentFiles::soundFilter(), true,
                                         [&files](const QStringList &paths) { files.add(paths); });
                         }});
    menu->addSeparator();
    m_actions.add(menu, {.id = "save", .text = tr("&Save"), .keys = tr("Ctrl+S"), .run = [&files] { files.save(); }});
    m_actions.add(menu, {.id = "saveAs", .text = tr("Save &As…"), .keys = tr("Ctrl+Shift+S"), .run = [&files] {
                             files.saveAs();
                         }});
    m_actions.add(menu, {.id = "saveSound",
                         .text = tr("Save So&und or Table…"),
                         .run = [&files] { files.saveSoundAs(); },
                         .enabled = [*this] { return m_document.currentSound() != nullptr; }});
    const std::shared_ptr<QVariantMap> lastExport = std::make_shared<QVariantMap>();
    QObject::connect(&m_document, &Document::wasReset, menu, [lastExport] { lastExport->clear(); });
    m_actions.add(menu, {.id = "export",
                         .text = tr("&Export…"),
                         .keys = tr("Ctrl+E"),
                         .icon = "export",
                         .tip = tr("Render to audio files"),
                         .run = [*this, &jobs, &notices, lastExport] {
                             Dialogs::exportAudio(m_document, jobs, notices, *lastExport);
                         }});
    menu->addSeparator();
    m_actions.add(menu,
                  {.id = "quit", .text = tr("&Quit"), .keys = tr("Ctrl+Q"), .run = [*this] { m_window->close(); }});
}

void Menus::fillHelp(QMenu *menu) const
{
    m_actions.add(menu, {.id = "keys", .text = tr("&Keys and Gestures"), .keys = tr("F1"), .run = [*this] {
                             Dialogs::shortcuts(m_window);
                         }});
    m_actions.add(menu, {.id = "about", .text = tr("&About Sough"), .run = [*this] { Dialogs::about(m_window); }});
}

} // namespace sough
