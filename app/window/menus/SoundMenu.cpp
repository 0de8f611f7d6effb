#include "app/window/Studio.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/menus/Menus.h"

#include <QMenuBar>

namespace sough {

void Menus::editRegion(Studio &studio, const QString &name,
                       const std::function<SoundPtr(const SoundPtr &, const Region &)> &edit)
{
    if (const std::optional<Region> region = studio.soundState.region(); region && studio.soundState.isEditable()) {
        studio.document.edit(name, studio.document.replacingSound(edit(studio.soundState.sound(), *region)));
    }
}

void Menus::addTools(Studio &studio, QMenu *menu)
{
    ToolSettings &tools = studio.soundState.tools;
    const auto addTool = [&](Tool tool, const char *id, const QString &text, const QString &keys, const QString &tip) {
        addCommand(studio, menu,
                   {.id = id,
                    .text = text,
                    .keys = keys,
                    .icon = id,
                    .tip = tip,
                    .run =
                        [&studio, &tools, tool] {
                            tools.tool = tool;
                            emit studio.soundEditorWanted();
                        },
                    .enabled = [&state = studio.soundState] { return !state.sound() || state.isEditable(); },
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
    const auto hasRegion = [&studio] { return studio.soundState.region() && studio.soundState.isEditable(); };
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
                        const Region region = studio.soundState.region().value_or(Region());
                        const SoundPtr sound = cropped(studio.soundState.sound(), region);
                        const RecordingPart part = studio.recordingPartOf(region);
                        const Change replace = studio.document.replacingSound(sound);
                        studio.document.edit(tr("Crop"), [&](Scene &scene) {
                            replace(scene);
                            // The recording stays in step.
                            for (Source &source : scene.sources.toChange()) {
                                if (source.sound == sound) {
                                    source.recipe.part = part;
                                }
                            }
                        });
                    },
                .enabled =
                    [&studio] {
                        return studio.soundState.isEditable() &&
                               studio.soundState.region().value_or(Region()).lengthSeconds() >= 0.01;
                    }});
    return menu;
}

} // namespace sough
