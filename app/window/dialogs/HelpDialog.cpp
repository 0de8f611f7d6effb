#include "app/window/dialogs/Dialogs.h"
#include "widgets/Theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFile>
#include <QMenuBar>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace sough {
namespace {

QString row(const QString &keys, const QString &meaning)
{
    return QString("<tr><td style='color:%1; padding-right:14px; white-space:nowrap'>%2</td><td>%3</td></tr>")
        .arg(theme::kAccent.name(), keys.toHtmlEscaped(), meaning.toHtmlEscaped());
}

QString section(const QString &title, const QString &rows)
{
    return rows.isEmpty() ? rows : "<tr><td colspan=2 style='padding-top:10px'><b>" + title + "</b></td></tr>" + rows;
}

QTextBrowser *showPage(QWidget *parent, const QString &title, QSize size)
{
    QDialog *const dialog = new QDialog(parent);
    dialog->setWindowTitle(title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QTextBrowser *const text = new QTextBrowser;
    text->setAccessibleName(title);
    text->setFrameShape(QFrame::NoFrame);
    text->document()->setDocumentMargin(10);
    QDialogButtonBox *const buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QVBoxLayout *const layout = new QVBoxLayout(dialog);
    layout->addWidget(text);
    layout->addWidget(buttons);
    dialog->resize(size);
    dialog->show();
    return text;
}

} // namespace

void Dialogs::shortcuts(QWidget *window)
{
    // Read from the menus, so that the list cannot go stale.
    std::array<QString, 2> columns;
    for (const QMenu *const menu : window->findChild<QMenuBar *>()->findChildren<QMenu *>()) {
        QString rows;
        for (const QAction *const action : menu->actions()) {
            if (!action->shortcut().isEmpty()) {
                rows += row(action->shortcut().toString(QKeySequence::NativeText), action->iconText());
            }
        }
        columns[columns[0].count("<tr>") < 30 ? 0 : 1] += section(menu->menuAction()->iconText(), rows);
    }
    const QString mouse =
        section(tr("In any view"), row(tr("Wheel"), tr("Zoom about the pointer")) +
                                       row(tr("Shift+wheel"), tr("Pan, as a middle drag does")) +
                                       row(tr("Esc"), tr("Cancel a drag"))) +
        section(tr("In the scene"), row(tr("Shift+click"), tr("Add to the selection")) +
                                        row(tr("Drag a ring"), tr("Widen a source, or turn the listener"))) +
        section(tr("In the timeline"), row(tr("Shift+drag"), tr("Move without snapping")) +
                                           row(tr("Ctrl+drag"), tr("Copy bars or keys")) +
                                           row(tr("Up, Down"), tr("Go from row to row")) +
                                           row(tr("Left, Right"), tr("Select keys, or fold lanes")) +
                                           row(tr("Ctrl+arrows"), tr("Move the selection")) +
                                           row(tr("Enter"), tr("Type its numbers, or add a key"))) +
        section(tr("In the sound"),
                row(tr("Shift+drag"), tr("Select all bands")) + row(tr("Drag an edge"), tr("Scale the selection")) +
                    row(tr("Ctrl+drag"), tr("Copy the selection")) +
                    row(tr("Click the Hz"), tr("Show that band's curve")) + row(tr("Drag the ruler"), tr("Scrub"))) +
        section(tr("In the contacts"), row(tr("Double-click"), tr("Add one")) +
                                           row(tr("Shift+drag"), tr("Select several")) +
                                           row(tr("Left, Right"), tr("Select the next"))) +
        section(tr("In the library"), row(tr("Enter"), tr("Add the sound")) + row(tr("Shift+Enter"), tr("Hear it")) +
                                          row(tr("F2, Del"), tr("Rename or remove one on the shelf"))) +
        section(tr("On a number"), row(tr("Drag"), tr("Change it, finely with Shift")) +
                                       row(tr("Click"), tr("Type it")) + row(tr("Double-click"), tr("Reset it"))) +
        section(tr("On a curve"), row(tr("Click"), tr("Add a point")) + row(tr("Double-click"), tr("Remove a point"))) +
        section(tr("On a button"), row(tr("Enter"), tr("Press it, since Space plays")));

    showPage(window, tr("Keys and Gestures"), {940, 660})
        ->setHtml(QString("<table width='100%' cellspacing=8><tr><td><table>%1</table></td><td><table>%2</table></td>"
                          "<td><table>%3</table></td></tr></table>")
                      .arg(columns[0], columns[1], mouse));
}

void Dialogs::about(QWidget *parent)
{
    QFile credits(":/credits.txt");
    const QStringList paragraphs{"## " + tr("Sough %1").arg(SOUGH_VERSION),
                                 tr("A studio for noisy environmental sound. It is free software, under the GNU "
                                    "General Public License, version 3 "
                                    "or later, and comes with no warranty."),
                                 credits.open(QIODevice::ReadOnly) ? QString::fromUtf8(credits.readAll()) : QString()};
    showPage(parent, tr("About Sough"), {620, 440})->setMarkdown(paragraphs.join("\n\n"));
}

} // namespace sough
