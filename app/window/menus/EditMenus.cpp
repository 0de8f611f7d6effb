#include "app/window/Filing.h"
#include "app/window/Studio.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/menus/Menus.h"
#include "core/edit/Paths.h"
#include "widgets/scene/SourceList.h"

#include <QFileInfo>
#include <QMenuBar>
#include <QUndoStack>

namespace sough {
namespace {

/// Delete and Select All work on the sound while its editor has the focus, and otherwise on the sources.
bool isInSoundEditor(const Studio &studio)
{
    return studio.window->findChild<QWidget *>("soundPanel")->isAncestorOf(studio.window->focusWidget());
}

void editRegion(Studio &studio, const QString &name,
                const std::function<SoundPtr(const SoundPtr &, const Region &)> &edit)
{
    if (const std::optional<Region> region = studio.soundDesk.region()) {
        studio.document.edit(name, studio.document.replacingSound(edit(studio.soundDesk.sound(), *region)));
    }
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
                        document.edit(tr("Delete"), [&document](Scene &scene) {
                            std::erase_if(scene.sources, [&](const Source &source) {
                                return document.selection().contains(source.id);
                            });
                        });
                    },
                .enabled = [&studio] { return studio.soundDesk.region() || !studio.document.selection().empty(); }});
    menu->addSeparator();
    addCommand(studio, menu,
               {.id = "selectAll", .text = tr("Select &All"), .keys = tr("Ctrl+A"), .run = [&studio, &document] {
                    if (const SoundPtr sound = document.currentSound(); sound && isInSoundEditor(studio)) {
                        studio.soundDesk.setRegion(
                            Region{.untilSeconds = sound->durationSeconds(), .layer = studio.soundDesk.tools.layer});
                        return;
                    }
                    Selection all;
                    for (const Source &source : document.project()->sources) {
                        all.insert(source.id);
                    }
                    document.select(all);
                }});
    addCommand(studio, menu,
               {.id = "selectNone", .text = tr("Select &None"), .keys = tr("Ctrl+Shift+A"), .run = [&studio] {
                    studio.soundDesk.setRegion(std::nullopt);
                    studio.document.select({});
                }});
}

void Menus::addClipboard(Studio &studio, QMenu *menu)
{
    const std::shared_ptr<Clip> clipboard = std::make_shared<Clip>();
    SoundDesk &desk = studio.soundDesk;
    const auto hasRegion = [&desk] { return desk.region().has_value(); };
    const auto copy = [&desk, clipboard] {
        *clipboard = {.sound = desk.sound(), .region = desk.region().value_or(Region())};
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
                    [&studio, &desk, clipboard] {
                        Region target = clipboard->region;
                        // As much of it as can fits before the end.
                        const double latestSeconds =
                            std::max(desk.sound()->durationSeconds() - target.lengthSeconds(), 0.0);
                        target.fromSeconds = std::min(desk.span.playheadSeconds(), latestSeconds);
                        target.untilSeconds = target.fromSeconds + clipboard->region.lengthSeconds();
                        studio.document.edit(tr("Paste"),
                                             studio.document.replacingSound(pasted(*desk.sound(), *clipboard, target)));
                        target.untilSeconds = std::min(target.untilSeconds, desk.sound()->durationSeconds());
                        desk.setRegion(target);
                        studio.action("select")->trigger();
                    },
                .enabled = [&desk, clipboard] { return desk.isEditable() && clipboard->sound; }});
}

void Menus::addTools(Studio &studio, QMenu *menu)
{
    ToolSettings &tools = studio.soundDesk.tools;
    const auto addTool = [&](Tool tool, const char *id, const QString &text, const QString &keys, const QString &tip) {
        addCommand(studio, menu,
                   {.id = id,
                    .text = text,
                    .keys = keys,
                    .icon = id,
                    .tip = tip,
                    .run = [&tools, tool] { tools.tool = tool; },
                    .enabled = [&desk = studio.soundDesk] { return !desk.sound() || desk.isEditable(); },
                    .checked = [&tools, tool] { return tools.tool == tool; }});
    };
    addTool(Tool::Select, "select", tr("Select"), tr("V"),
            tr("Drag a box, or click a crackle or a partial. Then drag it to move it, or its edge to scale it"));
    addTool(Tool::Draw, "draw", tr("Draw"), tr("D"), tr("Paints the bed at the set level"));
    addTool(Tool::Line, "line", tr("Line"), tr("I"), tr("Draws a straight sweep"));
    addTool(Tool::Erase, "erase", tr("Erase"), tr("E"), tr("Silences the bed"));
    addTool(Tool::Raise, "raise", tr("Raise"), tr("U"), tr("Makes the bed louder by one step a stroke"));
    addTool(Tool::Lower, "lower", tr("Lower"), tr("J"), tr("Makes the bed quieter by one step a stroke"));
    addTool(Tool::Smooth, "smooth", tr("Smooth"), tr("O"), tr("Evens the bed out"));
    menu->addSeparator();
    const auto addResize = [&](const char *id, const QString &text, const QString &keys, double factor) {
        addCommand(studio, menu,
                   {.id = id,
                    .text = text,
                    .keys = keys,
                    .run =
                        [&tools, factor] {
                            tools.sizePx = std::clamp(std::round(tools.sizePx * factor), ToolSettings::kSmallestPx,
                                                      ToolSettings::kLargestPx);
                        }})
            ->setAutoRepeat(true);
    };
    addResize("smaller", tr("Smaller Brush"), tr("["), 0.8);
    addResize("larger", tr("Larger Brush"), tr("]"), 1.25);
}

QMenu *Menus::addSound(Studio &studio, QMenuBar *bar)
{
    QMenu *const menu = bar->addMenu(tr("&Sound"));
    addCommand(studio, menu,
               {.id = "blank",
                .text = tr("New &Blank Sound…"),
                .keys = tr("Ctrl+B"),
                .icon = "draw",
                .tip = tr("A silent source to draw on"),
                .run = [&studio] { Dialogs::blankSound(studio); }});
    addCommand(studio, menu,
               {.id = "analyse",
                .text = tr("&Analyse Again…"),
                .keys = tr("Ctrl+R"),
                .tip = tr("With another model, window or part of the recording"),
                .run = [&studio] { Dialogs::analyseAgain(studio); },
                .enabled = [&studio] { return studio.document.current() != nullptr; }});
    addCommand(studio, menu,
               {.id = "transform",
                .text = tr("&Transform…"),
                .keys = tr("Ctrl+T"),
                .tip = tr("Stretch, warp, pitch, equalise, reverse or morph the sound itself"),
                .run = [&studio] { Dialogs::transform(studio); },
                .enabled = [&studio] { return studio.document.currentSound() != nullptr; }});
    menu->addSeparator();
    addTools(studio, menu->addMenu(tr("T&ools")));
    menu->addSeparator();
    const auto hasRegion = [&studio] { return studio.soundDesk.region().has_value(); };
    const auto addEdit = [&](const char *id, const QString &text, SoundPtr (*edit)(const SoundPtr &, const Region &)) {
        addCommand(studio, menu,
                   {.id = id,
                    .text = text,
                    .run = [&studio, id, edit] { editRegion(studio, studio.action(id)->iconText(), edit); },
                    .enabled = hasRegion});
    };
    addCommand(studio, menu,
               {.id = "regionGain",
                .text = tr("&Gain of Selection…"),
                .keys = tr("Ctrl+G"),
                .run = [&studio] { Dialogs::regionGain(studio); },
                .enabled = hasRegion});
    addEdit("fadeIn", tr("Fade &In"),
            [](const SoundPtr &sound, const Region &region) { return faded(*sound, region, true); });
    addEdit("fadeOut", tr("Fade O&ut"),
            [](const SoundPtr &sound, const Region &region) { return faded(*sound, region, false); });
    addEdit("reverse", tr("&Reverse Selection"), [](const SoundPtr &sound, const Region &region) {
        return pasted(*cleared(*sound, region), {.sound = sound, .region = region, .reversed = true}, region);
    });
    addCommand(studio, menu,
               {.id = "crop",
                .text = tr("&Crop to Selection"),
                .keys = tr("Ctrl+K"),
                .run =
                    [&studio] {
                        const Region region = studio.soundDesk.region().value_or(Region());
                        const Change replace =
                            studio.document.replacingSound(cropped(studio.soundDesk.sound(), region));
                        studio.document.edit(tr("Crop"), [&](Project &project) {
                            replace(project);
                            // The recording stays in step.
                            RecordingPart &part = project.recipes[studio.document.current()->id].part;
                            part.startSeconds += region.fromSeconds;
                            part.durationSeconds = region.lengthSeconds();
                        });
                    },
                .enabled = [&studio] { return studio.soundDesk.region().value_or(Region()).lengthSeconds() >= 0.01; }});
    return menu;
}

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
                        document.edit(tr("Duplicate"), [&](Project &project) {
                            for (const auto &[original, copy] : duplicateSources(project, document.selection())) {
                                project.recipes[copy] = document.recipeOf(original);
                                copies.insert(copy);
                            }
                        });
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
                 askForFiles(
                     studio.window, tr("Find %1").arg(QFileInfo(toQt(missing)).fileName()), Filing::soundFilter(),
                     false, [&studio, missing](const QStringList &paths) { Filing(studio).relink(missing, paths[0]); });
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
                                                     edit(source, studio.deck.sceneSeconds());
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
