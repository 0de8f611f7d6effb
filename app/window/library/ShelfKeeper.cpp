#include "app/window/library/ShelfKeeper.h"

#include "app/window/Jobs.h"
#include "app/window/Notices.h"
#include "app/window/dialogs/FormDialog.h"
#include "widgets/Scale.h"

#include <QMessageBox>

namespace sough {
namespace {

/// `explain` sets the note for each name that is not empty.
void askForName(FormDialog *dialog, const QString &offered, const std::function<void(const QString &)> &explain,
                const std::function<void(const QString &)> &then)
{
    QLineEdit *const name = dialog->addText(ShelfKeeper::tr("Name"), ShelfKeeper::tr("What the library calls it"));
    name->setMaxLength(shelf::kLongestName);
    name->setText(offered);
    name->selectAll();
    const auto check = [dialog, name, explain] {
        if (const QString typed = name->text().trimmed(); typed.isEmpty()) {
            dialog->setNote(ShelfKeeper::tr("Type a name."), true);
        } else {
            explain(typed);
        }
    };
    check();
    QObject::connect(dialog, &FormDialog::edited, dialog, check);
    QObject::connect(dialog, &QDialog::accepted, dialog, [name, then] { then(name->text().trimmed()); });
    dialog->open();
}

} // namespace

void ShelfKeeper::run(const QString &title, const QString &name, const Change &change)
{
    m_jobs.run(title, {.part = JobTarget::Part::File, .file = shelf::folder()},
               [this, name, change](const Progress & /*progress*/) {
                   change(name);
                   return [this, name] { emit changed(name); };
               });
}

void ShelfKeeper::askForSaveName(const QString &offeredName, const QString &note, const Change &save)
{
    FormDialog *const dialog = new FormDialog(m_notices.window(), tr("Save to the Shelf"), tr("Save"));
    const auto explain = [dialog, note](const QString &name) {
        dialog->setNote(shelf::entryNamed(name) ? note + '\n' + tr("This replaces the one that has this name.") : note);
    };
    askForName(dialog, offeredName, explain,
               [this, save](const QString &name) { run(tr("Saving %1").arg(name), name, save); });
}

void ShelfKeeper::askToSave(const QString &offeredName, const PresetSetting &setting)
{
    askForSaveName(
        offeredName,
        tr("The preset “%1” goes on the shelf, with its controls as they are now.").arg(toQt(setting.preset->name)),
        [setting](const QString &name) { shelf::save(name, setting); });
}

void ShelfKeeper::askToSave(const Scene &scene, const Source &source, double sceneSeconds)
{
    if (const std::optional<PresetSetting> setting = settingOf(scene, source, sceneSeconds)) {
        askToSave(toQt(source.name), *setting);
        return;
    }
    askForSaveName(toQt(source.name), tr("The sound goes on the shelf, as it is in the editor."),
                   [sound = source.sound, once = source.playback == Playback::Once](const QString &name) {
                       shelf::save(name, sound, once);
                   });
}

void ShelfKeeper::askToRename(const shelf::Entry &entry)
{
    FormDialog *const dialog = new FormDialog(m_notices.window(), tr("Rename"), tr("Rename"));
    const auto explain = [dialog, entry](const QString &name) {
        const bool isTaken = name != entry.name && shelf::entryNamed(name);
        dialog->setNote(isTaken ? tr("Another on the shelf has this name.") : QString(), isTaken);
    };
    askForName(dialog, entry.name, explain, [this, entry](const QString &name) {
        if (name != entry.name) {
            run(tr("Renaming %1").arg(entry.name), name, [entry](const QString &to) { shelf::rename(entry, to); });
        }
    });
}

void ShelfKeeper::askToRemove(const shelf::Entry &entry)
{
    QMessageBox *const box = new QMessageBox(
        QMessageBox::NoIcon, tr("Sough"),
        tr("Remove “%1” from the shelf? That cannot be undone, but scenes that use it keep it.").arg(entry.name),
        QMessageBox::Yes | QMessageBox::Cancel, m_notices.window());
    box->setTextFormat(Qt::PlainText);
    box->setDefaultButton(QMessageBox::Cancel);
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box, &QDialog::finished, this, [this, entry](int answer) {
        if (answer == QMessageBox::Yes) {
            run(tr("Removing %1").arg(entry.name), {}, [entry](const QString & /*name*/) { shelf::remove(entry); });
        }
    });
    box->open();
}

} // namespace sough
