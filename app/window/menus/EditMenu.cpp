#include "app/window/Studio.h"
#include "app/window/menus/Menus.h"
#include "widgets/rolling/ContactView.h"

#include <QMenuBar>
#include <QUndoStack>

namespace sough {
namespace {

/// Delete and Select All work on the sound while its editor has the focus, and otherwise on the sources.
bool isInSoundEditor(const Studio &studio)
{
    return studio.window->findChild<QWidget *>("soundPanel")->isAncestorOf(studio.window->focusWidget());
}

SoundPtr withoutRegion(const SoundPtr &sound, const Region &region)
{
    return cleared(*sound, region);
}

} // namespace

void Menus::addEdit(Studio &studio, QMenuBar *bar)
{
    QMenu *const menu = bar->addMenu(tr("&Edit"));
    Document &document = studio.document;
    QAction *const undo = addCommand(studio, menu,
                                     {.id = "undo",
                                      .text = tr("&Undo"),
                                      .keys = tr("Ctrl+Z"),
                                      .run = [&document] { document.undo(); },
                                      .enabled = [&document] { return document.history().canUndo(); }});
    QAction *const redo = addCommand(studio, menu,
                                     {.id = "redo",
                                      .text = tr("&Redo"),
                                      .keys = tr("Ctrl+Shift+Z; Ctrl+Y"),
                                      .run = [&document] { document.redo(); },
                                      .enabled = [&document] { return document.history().canRedo(); }});
    for (QAction *const action : {undo, redo}) {
        action->setIconText(action->iconText());
        action->setAutoRepeat(true);
    }
    QObject::connect(&document, &Document::changed, menu, [&document, undo, redo] {
        undo->setText(tr("&Undo %1").arg(document.history().undoText()));
        redo->setText(tr("&Redo %1").arg(document.history().redoText()));
    });
    menu->addSeparator();
    addClipboard(studio, menu);
    addCommand(studio, menu,
               {.id = "delete",
                .text = tr("&Delete"),
                .keys = tr("Del; Backspace"),
                .run =
                    [&studio, &document] {
                        if (isInSoundEditor(studio)) {
                            editRegion(studio, tr("Delete Selection"), withoutRegion);
                            return;
                        }
                        if (ContactView *const contacts = studio.window->findChild<ContactView *>();
                            contacts->parentWidget()->isAncestorOf(studio.window->focusWidget())) {
                            contacts->deleteSelected();
                            return;
                        }
                        emit studio.remarked(
                            tr("Sources deleted: %1. Ctrl+Z brings them back.").arg(document.selection().size()));
                        document.edit(tr("Delete"), [&document](Scene &scene) {
                            scene.sources.eraseIf(
                                [&](const Source &source) { return document.selection().contains(source.id); });
                        });
                    },
                .enabled = [&studio] { return studio.soundState.region() || !studio.document.selection().empty(); }});
    menu->addSeparator();
    addCommand(studio, menu,
               {.id = "selectAll", .text = tr("Select &All"), .keys = tr("Ctrl+A"), .run = [&studio, &document] {
                    if (const SoundPtr sound = document.currentSound(); sound && isInSoundEditor(studio)) {
                        studio.soundState.setRegion(
                            Region{.untilSeconds = sound->durationSeconds(), .layer = studio.soundState.tools.layer});
                        return;
                    }
                    Selection all;
                    for (const Source &source : document.scene()->sources) {
                        all.insert(source.id);
                    }
                    document.select(all);
                }});
    addCommand(studio, menu,
               {.id = "selectNone", .text = tr("Select &None"), .keys = tr("Ctrl+Shift+A"), .run = [&studio] {
                    studio.soundState.setRegion(std::nullopt);
                    studio.document.select({});
                }});
}

void Menus::addClipboard(Studio &studio, QMenu *menu)
{
    const std::shared_ptr<Clip> clipboard = std::make_shared<Clip>();
    SoundViewState &state = studio.soundState;
    const auto hasRegion = [&state] { return state.region() && state.isEditable(); };
    const auto copy = [&state, clipboard] {
        *clipboard = {.sound = state.sound(), .region = state.region().value_or(Region())};
    };
    addCommand(studio, menu,
               {.id = "cut",
                .text = tr("Cu&t"),
                .keys = tr("Ctrl+X"),
                .run =
                    [&studio, copy] {
                        copy();
                        editRegion(studio, tr("Cut"), withoutRegion);
                    },
                .enabled = hasRegion});
    addCommand(studio, menu,
               {.id = "copy", .text = tr("&Copy"), .keys = tr("Ctrl+C"), .run = copy, .enabled = hasRegion});
    addCommand(studio, menu,
               {.id = "paste",
                .text = tr("&Paste at the Playhead"),
                .keys = tr("Ctrl+V"),
                .run =
                    [&studio, &state, clipboard] {
                        Region target = clipboard->region;
                        // As much of it as can fits before the end.
                        const double latestSeconds =
                            std::max(state.sound()->durationSeconds() - target.lengthSeconds(), 0.0);
                        target.fromSeconds = std::min(state.span.playheadSeconds(), latestSeconds);
                        target.untilSeconds = target.fromSeconds + clipboard->region.lengthSeconds();
                        studio.document.edit(
                            tr("Paste"), studio.document.replacingSound(pasted(*state.sound(), *clipboard, target)));
                        target.untilSeconds = std::min(target.untilSeconds, state.sound()->durationSeconds());
                        state.setRegion(target);
                        studio.action("select")->trigger();
                    },
                .enabled = [&state, clipboard] { return state.isEditable() && clipboard->sound; }});
}

} // namespace sough
