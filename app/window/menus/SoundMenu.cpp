#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/LivePlayback.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/menus/Menus.h"
#include "widgets/sound/SoundViewState.h"

#include <QMenu>

namespace sough {
namespace {

/// What the sound excludes, in the time of its recording.
std::vector<TimeRange> excludedOfRecording(const SoundViewState &soundState, const LivePlayback &playback)
{
    std::vector<TimeRange> gaps =
        soundState.sound() ? soundState.sound()->layers().usable.excluded() : std::vector<TimeRange>();
    for (TimeRange &gap : gaps) {
        const RecordingPart part =
            playback.recordingPartOf({.fromSeconds = gap.fromSeconds, .untilSeconds = gap.untilSeconds});
        gap = {.fromSeconds = part.startSeconds, .untilSeconds = part.startSeconds + part.durationSeconds};
    }
    return gaps;
}

} // namespace

void Menus::editRegion(const SoundViewState &soundState, const QString &name,
                       const std::function<SoundPtr(const SoundPtr &, const Region &)> &edit) const
{
    if (const std::optional<Region> region = soundState.region(); region && soundState.isEditable()) {
        m_document.edit(name, m_document.replacingSound(edit(soundState.sound(), *region)));
    }
}

void Menus::addTools(QMenu *menu, SoundViewState &soundState) const
{
    ToolSettings &tools = soundState.tools;
    const auto addTool = [&](Tool tool, const char *id, const QString &text, const QString &keys, const QString &tip) {
        m_actions.add(menu, {.id = id,
                             .text = text,
                             .keys = keys,
                             .icon = id,
                             .tip = tip,
                             .run =
                                 [&soundState, &tools, tool] {
                                     tools.tool = tool;
                                     emit soundState.editorWanted();
                                 },
                             .enabled = [&soundState] { return soundState.offersTools(); },
                             .checked = [&tools, tool] { return tools.tool == tool; }});
    };
    addTool(
        Tool::Select, "select", tr("Select"), tr("V"),
        tr("Drag a box, or click a crackle, a chirp or a partial. Then drag it to move it, or its edge to scale it"));
    addTool(Tool::Draw, "draw", tr("Draw"), tr("D"), tr("Paints the bed at the set level"));
    addTool(Tool::Line, "line", tr("Line"), tr("I"), tr("Draws a straight sweep"));
    addTool(Tool::Erase, "erase", tr("Erase"), tr("E"), tr("Silences the bed"));
    addTool(Tool::Raise, "raise", tr("Raise"), tr("U"), tr("Makes the bed louder by one step a stroke"));
    addTool(Tool::Lower, "lower", tr("Lower"), tr("J"), tr("Makes the bed quieter by one step a stroke"));
    addTool(Tool::Smooth, "smooth", tr("Smooth"), tr("O"), tr("Evens the bed out"));
    menu->addSeparator();
    const auto addResize = [&](const char *id, const QString &text, const QString &keys, double factor) {
        m_actions
            .add(menu, {.id = id,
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

void Menus::addFreeze(QMenu *menu, SoundViewState &soundState, Jobs &jobs, const LivePlayback &playback) const
{
    const auto canFreeze = [*this] { return m_document.current() != nullptr && isLive(*m_document.current()); };
    const auto ask = [*this, &soundState, &jobs](double fromSeconds) {
        TimeRange times{.fromSeconds = fromSeconds, .untilSeconds = fromSeconds};
        if (const std::optional<Region> &region = soundState.region()) {
            times = {.fromSeconds = soundState.span.clockAt(region->fromSeconds),
                     .untilSeconds = soundState.span.clockAt(region->untilSeconds)};
        }
        Dialogs::freeze(m_window, m_document, jobs, times);
    };
    m_actions.add(menu, {.id = "freeze",
                         .text = tr("&Freeze…"),
                         .keys = tr("Ctrl+Shift+F"),
                         .tip = tr("Turns a stretch of a live preset into a layered sound, to paint on"),
                         .run = [ask, &playback] { ask(playback.clockAt(playback.seconds())); },
                         .enabled = canFreeze});
    // Whoever tries to paint wants what is in view.
    QObject::connect(&soundState, &SoundViewState::freezeWanted, menu, [ask, canFreeze, &soundState] {
        if (canFreeze()) {
            ask(soundState.span.clockAt(soundState.span.fromSeconds()));
        }
    });
}

void Menus::fillSound(QMenu *menu, SoundViewState &soundState, DocumentFiles &files, Jobs &jobs,
                      const LivePlayback &playback) const
{
    m_actions.add(menu, {.id = "blank",
                         .text = tr("New &Blank Sound…"),
                         .keys = tr("Ctrl+B"),
                         .icon = "draw",
                         .tip = tr("A silent source to draw on"),
                         .run = [*this, &files] { Dialogs::blankSound(m_window, files, m_actions.find("draw")); }});
    m_actions.add(menu, {.id = "analyse",
                         .text = tr("&Analyse Again…"),
                         .keys = tr("Ctrl+R"),
                         .tip = tr("With another model, window, reading of the channels or part of the recording"),
                         .run =
                             [*this, &soundState, &files, &jobs, &playback] {
                                 const std::optional<Region> &region = soundState.region();
                                 Dialogs::analyseAgain(m_window, m_document, files, jobs,
                                                       region ? playback.recordingPartOf(*region)
                                                              : m_document.current()->recipe.part,
                                                       excludedOfRecording(soundState, playback));
                             },
                         .enabled = [*this] { return m_document.current() != nullptr; }});
    m_actions.add(menu, {.id = "transform",
                         .text = tr("&Transform…"),
                         .keys = tr("Ctrl+T"),
                         .tip = tr("Stretch, warp, pitch, equalise, reverse or morph the sound itself"),
                         .run =
                             [*this, &jobs, &playback] {
                                 Dialogs::transform(m_window, m_document, jobs, m_actions.find("play"),
                                                    playback.sceneSeconds());
                             },
                         .enabled = [*this] { return m_document.currentSound() != nullptr; }});
    addFreeze(menu, soundState, jobs, playback);
    menu->addSeparator();
    addTools(menu->addMenu(tr("T&ools")), soundState);
    menu->addSeparator();
    const auto hasRegion = [&soundState] { return soundState.region() && soundState.isEditable(); };
    const auto addEdit = [&](const char *id, const QString &text, SoundPtr (*edit)(const SoundPtr &, const Region &)) {
        m_actions.add(menu, {.id = id,
                             .text = text,
                             .run = [*this, &soundState, id,
                                     edit] { editRegion(soundState, m_actions.find(id)->iconText(), edit); },
                             .enabled = hasRegion});
    };
    m_actions.add(menu, {.id = "regionGain",
                         .text = tr("&Gain of Selection…"),
                         .keys = tr("Ctrl+G"),
                         .run =
                             [*this, &soundState] {
                                 Dialogs::regionGain(m_window, m_document, soundState.region().value_or(Region()),
                                                     m_actions.find("play"));
                             },
                         .enabled = hasRegion});
    addEdit("fadeIn", tr("Fade &In"),
            [](const SoundPtr &sound, const Region &region) { return faded(*sound, region, true); });
    addEdit("fadeOut", tr("Fade O&ut"),
            [](const SoundPtr &sound, const Region &region) { return faded(*sound, region, false); });
    addEdit("reverse", tr("&Reverse Selection"), [](const SoundPtr &sound, const Region &region) {
        return pasted(*cleared(*sound, region), {.sound = sound, .region = region, .reversed = true}, region);
    });
    m_actions.add(menu, {.id = "crop",
                         .text = tr("&Crop to Selection"),
                         .keys = tr("Ctrl+K"),
                         .run =
                             [*this, &soundState, &playback] {
                                 const Region region = soundState.region().value_or(Region());
                                 const SoundPtr sound = cropped(soundState.sound(), region);
                                 const RecordingPart part = playback.recordingPartOf(region);
                                 const SceneChange replace = m_document.replacingSound(sound);
                                 Selection ids = m_document.selection();
                                 ids.insert(m_document.current()->id);
                                 m_document.edit(tr("Crop"), [&](Scene &scene) {
                                     replace(scene);
                                     // The recording stays in step.
                                     forSources(ids, [&](Source &source) {
                                         if (source.sound == sound) {
                                             source.recipe.part = part;
                                         }
                                     })(scene);
                                 });
                             },
                         .enabled =
                             [&soundState] {
                                 return soundState.isEditable() &&
                                        soundState.region().value_or(Region()).lengthSeconds() >= 0.01;
                             }});
}

} // namespace sough
