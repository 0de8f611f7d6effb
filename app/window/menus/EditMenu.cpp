#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/menus/Menus.h"
#include "app/window/menus/SelectionEdits.h"

#include <QMenu>

namespace sough {

void Menus::fillEdit(QMenu *menu, SoundViewState &soundState, TimelineState &timeline, Notices &notices) const
{
    QAction *const undo = m_actions.add(menu, {.id = "undo",
                                               .text = tr("&Undo"),
                                               .keys = tr("Ctrl+Z"),
                                               .run = [*this] { m_document.undo(); },
                                               .enabled = [*this] { return m_document.history().canUndo(); }});
    QAction *const redo = m_actions.add(menu, {.id = "redo",
                                               .text = tr("&Redo"),
                                               .keys = tr("Ctrl+Shift+Z; Ctrl+Y"),
                                               .run = [*this] { m_document.redo(); },
                                               .enabled = [*this] { return m_document.history().canRedo(); }});
    for (QAction *const action : {undo, redo}) {
        action->setIconText(action->iconText());
        action->setAutoRepeat(true);
    }
    QObject::connect(&m_document, &Document::changed, menu, [*this, undo, redo] {
        undo->setText(tr("&Undo %1").arg(m_document.history().undoText()));
        redo->setText(tr("&Redo %1").arg(m_document.history().redoText()));
    });
    menu->addSeparator();
    const SelectionEdits edits{.window = m_window,
                               .actions = m_actions,
                               .document = m_document,
                               .soundState = soundState,
                               .timeline = timeline,
                               .notices = notices};
    const auto hasAny = [edits] { return edits.hasAny(); };
    m_actions.add(
        menu,
        {.id = "cut", .text = tr("Cu&t"), .keys = tr("Ctrl+X"), .run = [edits] { edits.cut(); }, .enabled = hasAny});
    m_actions.add(
        menu,
        {.id = "copy", .text = tr("&Copy"), .keys = tr("Ctrl+C"), .run = [edits] { edits.copy(); }, .enabled = hasAny});
    // To ask what the clipboard holds can mean a wait for another program, so this is always enabled.
    m_actions.add(menu, {.id = "paste", .text = tr("&Paste at the Playhead"), .keys = tr("Ctrl+V"), .run = [edits] {
                             edits.paste();
                         }});
    m_actions.add(menu, {.id = "duplicate",
                         .text = tr("Dup&licate"),
                         .keys = tr("Ctrl+D"),
                         .run = [edits] { edits.duplicate(); },
                         .enabled = hasAny});
    m_actions.add(menu, {.id = "delete",
                         .text = tr("&Delete"),
                         .keys = tr("Del; Backspace"),
                         .run = [edits] { edits.erase(); },
                         .enabled = hasAny});
    menu->addSeparator();
    m_actions.add(menu, {.id = "selectAll", .text = tr("Select &All"), .keys = tr("Ctrl+A"), .run = [edits] {
                             edits.selectAll();
                         }});
    m_actions.add(menu, {.id = "selectNone", .text = tr("Select &None"), .keys = tr("Ctrl+Shift+A"), .run = [edits] {
                             edits.selectNone();
                         }});
}

} // namespace sough
