#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/Notices.h"
#include "app/window/menus/Menus.h"
#include "app/window/panels/ModelPanel.h"
#include "app/window/panels/SoundPanel.h"
#include "widgets/sound/SoundViewState.h"

#include <QMenu>

namespace sough {
namespace {

/// Null if the focus is in no panel of that type. Delete and Select All work on what the editor that has the focus
/// shows, and otherwise on the sources.
template <class Panel> Panel *focusedPanel(const QWidget *window)
{
    for (QWidget *widget = window->focusWidget(); widget != nullptr; widget = widget->parentWidget()) {
        if (Panel *const panel = qobject_cast<Panel *>(widget)) {
            return panel;
        }
    }
    return nullptr;
}

SoundPtr withoutRegion(const SoundPtr &sound, const Region &region)
{
    return cleared(*sound, region);
}

} // namespace

void Menus::fillEdit(QMenu *menu, SoundViewState &soundState, Notices &notices) const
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
    addClipboard(menu, soundState);
    m_actions.add(menu,
                  {.id = "delete",
                   .text = tr("&Delete"),
                   .keys = tr("Del; Backspace"),
                   .run =
                       [*this, &soundState, &notices] {
                           if (focusedPanel<SoundPanel>(m_window) != nullptr) {
                               if (soundState.isLive() && soundState.region()) {
                                   emit soundState.freezeWanted();
                               }
                               editRegion(soundState, tr("Delete Selection"), withoutRegion);
                               return;
                           }
                           if (ModelPanel *const panel = focusedPanel<ModelPanel>(m_window);
                               panel != nullptr && panel->deleteSelected()) {
                               return;
                           }
                           notices.remark(
                               tr("Sources deleted: %1. Ctrl+Z brings them back.").arg(m_document.selection().size()));
                           m_document.edit(tr("Delete"), [this](Scene &scene) {
                               scene.sources.eraseIf(
                                   [&](const Source &source) { return m_document.selection().contains(source.id); });
                           });
                       },
                   .enabled = [*this, &soundState] { return soundState.region() || !m_document.selection().empty(); }});
    menu->addSeparator();
    m_actions.add(menu,
                  {.id = "selectAll", .text = tr("Select &All"), .keys = tr("Ctrl+A"), .run = [*this, &soundState] {
                       if (const SoundPtr sound = soundState.sound();
                           sound && focusedPanel<SoundPanel>(m_window) != nullptr) {
                           soundState.setRegion(
                               Region{.untilSeconds = sound->durationSeconds(), .layer = soundState.tools.layer});
                           return;
                       }
                       Selection all;
                       for (const Source &source : m_document.scene()->sources) {
                           all.insert(source.id);
                       }
                       m_document.select(all);
                   }});
    m_actions.add(
        menu, {.id = "selectNone", .text = tr("Select &None"), .keys = tr("Ctrl+Shift+A"), .run = [*this, &soundState] {
                   soundState.setRegion(std::nullopt);
                   m_document.select({});
               }});
}

void Menus::addClipboard(QMenu *menu, SoundViewState &soundState) const
{
    const std::shared_ptr<Clip> clipboard = std::make_shared<Clip>();
    const auto hasRegion = [&soundState] { return soundState.region() && soundState.isEditable(); };
    const auto copy = [&soundState, clipboard] {
        *clipboard = {.sound = soundState.sound(), .region = soundState.region().value_or(Region())};
    };
    m_actions.add(menu, {.id = "cut",
                         .text = tr("Cu&t"),
                         .keys = tr("Ctrl+X"),
                         .run =
                             [*this, &soundState, copy] {
                                 copy();
                                 editRegion(soundState, tr("Cut"), withoutRegion);
                             },
                         .enabled = hasRegion});
    m_actions.add(menu,
                  {.id = "copy", .text = tr("&Copy"), .keys = tr("Ctrl+C"), .run = copy, .enabled = [&soundState] {
                       return soundState.region() && soundState.offersTools();
                   }});
    m_actions.add(menu,
                  {.id = "paste",
                   .text = tr("&Paste at the Playhead"),
                   .keys = tr("Ctrl+V"),
                   .run =
                       [*this, &soundState, clipboard] {
                           Region target = clipboard->region;
                           // As much of it as can fits before the end.
                           const double latestSeconds =
                               std::max(soundState.sound()->durationSeconds() - target.lengthSeconds(), 0.0);
                           target.fromSeconds = std::min(soundState.span.playheadSeconds(), latestSeconds);
                           target.untilSeconds = target.fromSeconds + clipboard->region.lengthSeconds();
                           m_document.edit(tr("Paste"),
                                           m_document.replacingSound(pasted(*soundState.sound(), *clipboard, target)));
                           target.untilSeconds = std::min(target.untilSeconds, soundState.sound()->durationSeconds());
                           soundState.setRegion(target);
                           m_actions.find("select")->trigger();
                       },
                   .enabled = [&soundState, clipboard] { return soundState.isEditable() && clipboard->sound; }});
}

} // namespace sough
