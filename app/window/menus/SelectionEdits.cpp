#include "app/window/menus/SelectionEdits.h"

#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/Notices.h"
#include "app/window/panels/ModelPanel.h"
#include "app/window/panels/SoundPanel.h"
#include "app/window/timeline/TimelinePanel.h"
#include "widgets/sound/SoundViewState.h"
#include "widgets/timeline/SceneRuler.h"
#include "widgets/timeline/TimelineEdits.h"

#include <QAction>

namespace sough {
namespace {

/// Null if the focus is in no panel of that type.
template <class Panel> Panel *focusedPanel(const QWidget *window)
{
    for (QWidget *widget = window->focusWidget(); widget != nullptr; widget = widget->parentWidget()) {
        if (Panel *const panel = qobject_cast<Panel *>(widget)) {
            return panel;
        }
    }
    return nullptr;
}

} // namespace

SelectionEdits::Subject SelectionEdits::subject() const
{
    if (focusedPanel<SoundPanel>(window) != nullptr) {
        return Subject::Sound;
    }
    if (focusedPanel<TimelinePanel>(window) == nullptr) {
        return Subject::Sources;
    }
    const TimelineState::Chosen &chosen = timeline.chosen();
    if (chosen.marker || chosen.range || focusedPanel<SceneRuler>(window) != nullptr) {
        return chosen.keys.empty() ? Subject::Ruler : Subject::Keys;
    }
    return !chosen.keys.empty() || timeline.current().field != nullptr ? Subject::Keys : Subject::Sources;
}

bool SelectionEdits::hasAny() const
{
    const TimelineState::Chosen &chosen = timeline.chosen();
    return soundState.region() || !document.selection().empty() || !chosen.keys.empty() || chosen.marker ||
           chosen.range;
}

bool SelectionEdits::copy() const
{
    const Subject what = subject();
    if (const std::optional<Region> &region = soundState.region(); what == Subject::Sound && region) {
        if (!soundState.offersTools()) {
            notices.remark(tr("This kind of sound has no layers to copy from."));
            return false;
        }
        clipboard::put(Clip{.sound = soundState.sound(), .region = *region});
    } else if (what == Subject::Keys && !timeline.chosen().keys.empty()) {
        std::vector<clipboard::Keys> all;
        std::set<SourceId> owners;
        for (const auto &[lane, run] : runsOf(timeline.scene(), timeline.chosen().keys)) {
            owners.insert(lane.owner);
            all.push_back({.name = nameOf(lane), .owner = owners.size() - 1, .run = run});
        }
        clipboard::put(std::move(all));
    } else if (what != Subject::Keys && !document.selection().empty()) {
        clipboard::put(copiesOf(*document.scene(), document.selection()));
    } else {
        notices.remark(what == Subject::Keys ? tr("Select some keys first.") : tr("Select something first."));
        return false;
    }
    return true;
}

void SelectionEdits::cut() const
{
    const Subject what = subject();
    if (what == Subject::Ruler || (what == Subject::Sound && !soundState.region())) {
        notices.remark(tr("Select sources, keys or a part of the sound first."));
    } else if (!copy()) {
        return;
    } else if (what == Subject::Sound) {
        clearRegion(tr("Cut"));
    } else {
        what == Subject::Keys ? TimelineEdits(timeline).deleteKeys(tr("Cut")) : eraseSources(tr("Cut"));
    }
}

void SelectionEdits::clearRegion(const QString &name) const
{
    const std::optional<Region> region = soundState.region();
    if (region && soundState.isLive()) {
        emit soundState.freezeWanted();
    } else if (region && soundState.isEditable()) {
        document.edit(name, document.replacingSound(cleared(*soundState.sound(), *region)));
    }
}

void SelectionEdits::eraseSources(const QString &name) const
{
    document.edit(name, [this](Scene &scene) {
        scene.sources.eraseIf([&](const Source &source) { return document.selection().contains(source.id); });
    });
}

void SelectionEdits::erase() const
{
    const TimelineEdits edits(timeline);
    const Subject what = subject();
    if (what == Subject::Sound) {
        clearRegion(tr("Delete Selection"));
    } else if (what == Subject::Keys) {
        edits.deleteKeys(tr("Delete Keys"));
    } else if (what == Subject::Ruler) {
        timeline.chosen().range ? edits.setRange(std::nullopt) : edits.changeMarker(tr("Delete Marker"), std::nullopt);
    } else if (ModelPanel *const panel = focusedPanel<ModelPanel>(window);
               (panel == nullptr || !panel->deleteSelected()) && !document.selection().empty()) {
        const std::size_t count = document.selection().size();
        notices.remark(count == 1 ? tr("%1 is deleted. Ctrl+Z brings it back.").arg(toQt(document.current()->name))
                                  : tr("%1 sources are deleted. Ctrl+Z brings them back.").arg(count));
        eraseSources(tr("Delete"));
    }
}

void SelectionEdits::addCopies(const QString &name, const std::vector<Source> &copies) const
{
    if (document.scene()->sources.size() + copies.size() > kMaxSources) {
        notices.tell(tr("There is no room for them."), {tr("A scene can have %1 sources.").arg(kMaxSources)});
        return;
    }
    Selection added;
    document.edit(name, [&](Scene &scene) { added = addSources(scene, copies); });
    document.select(added);
    emit timeline.sceneState.revealWanted(false);
}

void SelectionEdits::duplicate() const
{
    const Subject what = subject();
    const Scene &scene = *document.scene();
    const Selection &ids = document.selection();
    const std::optional<TimeRange> times = barOf(scene, document.lengthSeconds(), ids);
    // On the timeline a copy follows its original, if the scene has room for it there.
    const bool follows =
        times && focusedPanel<TimelinePanel>(window) != nullptr &&
        std::ranges::all_of(
            ids,
            [&scene](SourceId id) { return !findSource(scene, id)->runsOn() || findSource(scene, id)->stops(); }) &&
        (scene.durationSeconds == 0 || times->untilSeconds < scene.durationSeconds);
    if (const std::optional<Region> region = soundState.region(); what == Subject::Sound && region) {
        pasteClip(tr("Duplicate"), {.sound = soundState.sound(), .region = *region}, region->untilSeconds);
    } else if (what == Subject::Keys) {
        TimelineEdits(timeline).duplicateKeys();
    } else if (follows) {
        addCopies(tr("Duplicate"), copiesOf(scene, ids, times.value_or(TimeRange()).lengthSeconds()));
    } else if (times) {
        Selection copies;
        document.edit(tr("Duplicate"), [&](Scene &edited) { copies = duplicateSources(edited, ids); });
        document.select(copies);
        emit timeline.sceneState.revealWanted(false);
    }
}

void SelectionEdits::pasteClip(const QString &name, const Clip &clip, double seconds) const
{
    if (!soundState.isEditable()) {
        notices.remark(soundState.isLive() ? tr("A live sound must be frozen before anything is pasted into it.")
                                           : tr("Part of a sound can only be pasted into a sound that has layers."));
        return;
    }
    const double soundSeconds = soundState.sound()->durationSeconds();
    Region target = clip.region;
    // As much of it as can fits before the end.
    target.fromSeconds = std::min(seconds, std::max(soundSeconds - target.lengthSeconds(), 0.0));
    target.untilSeconds = target.fromSeconds + clip.region.lengthSeconds();
    document.edit(name, document.replacingSound(pasted(*soundState.sound(), clip, target)));
    target.untilSeconds = std::min(target.untilSeconds, soundSeconds);
    soundState.setRegion(target);
    actions.find("select")->trigger();
}

void SelectionEdits::pasteSources(std::vector<Source> sources) const
{
    const double firstSeconds = std::ranges::min_element(sources, {}, &Source::startSeconds)->startSeconds;
    for (Source &source : sources) {
        moveInTime(source, source.startSeconds - firstSeconds + timeline.sceneState.seconds);
    }
    addCopies(tr("Paste"), sources);
}

/// One lane's keys go to the current lane, whatever it is. Otherwise keys go to the fields that they came from: those
/// of one source to every selected source, and those of several to the current one and the ones under it.
void SelectionEdits::pasteKeys(const std::vector<clipboard::Keys> &all) const
{
    const Scene &scene = *document.scene();
    const LaneId current = timeline.current();
    const bool isOfOne = std::ranges::all_of(all, [](const clipboard::Keys &keys) { return keys.owner == 0; });
    KeyRuns runs;
    const auto offer = [&runs](const LaneId &lane, const Curve &run) {
        if (!run.followsPlace() || lane.field->canFollowPlace) {
            runs[lane] = run;
        }
    };
    double firstSeconds = HUGE_VAL;
    for (const clipboard::Keys &keys : all) {
        firstSeconds = keys.run.followsPlace() ? firstSeconds : std::min(firstSeconds, keys.run.points().front().at);
        if (all.size() == 1 && current.field != nullptr) {
            offer(current, keys.run);
            break;
        }
        Selection owners = isOfOne ? document.selection() : Selection();
        // The master's row is the first.
        const std::size_t row = scene.indexOf(current.owner).value_or(SIZE_MAX) + 1 + keys.owner;
        if (row <= scene.sources.size()) {
            owners.insert(row == 0 ? kMasterId : scene.sources[row - 1].id);
        }
        for (const SourceId owner : owners) {
            for (const LaneId &lane : lanesOf(scene, owner)) {
                if (nameOf(lane) == keys.name) {
                    offer(lane, keys.run);
                }
            }
        }
    }
    if (runs.empty()) {
        notices.remark(tr("%1 has no lane that these keys suit. Open one in the timeline, click it, and paste again.")
                           .arg(timeline.titleOf(current.owner)));
        return;
    }
    TimelineEdits(timeline).layKeys(tr("Paste Keys"), runs, timeline.sceneState.seconds - firstSeconds);
}

void SelectionEdits::paste() const
{
    std::optional<clipboard::Content> content;
    try {
        content = clipboard::take();
    } catch (const Error &error) {
        notices.tell(tr("What is on the clipboard is damaged, so nothing was pasted."),
                     {toQt(error.what()), tr("Copy it again.")});
        return;
    }
    if (!content) {
        notices.remark(tr("There is nothing to paste. Copy sources, keys or a part of a sound first."));
    } else if (const Clip *const clip = std::get_if<Clip>(&*content)) {
        pasteClip(tr("Paste"), *clip, soundState.span.playheadSeconds());
    } else if (const std::vector<Source> *const sources = std::get_if<std::vector<Source>>(&*content)) {
        pasteSources(*sources);
    } else {
        pasteKeys(std::get<std::vector<clipboard::Keys>>(*content));
    }
}

void SelectionEdits::selectAll() const
{
    if (const SoundPtr sound = soundState.sound(); sound && subject() == Subject::Sound) {
        soundState.setRegion(Region{.untilSeconds = sound->durationSeconds(), .layer = soundState.tools.layer});
    } else if (subject() == Subject::Keys) {
        timeline.choose({.keys = allKeys(*document.scene(), timeline.current())});
    } else {
        Selection all;
        for (const Source &source : document.scene()->sources) {
            all.insert(source.id);
        }
        timeline.choose({});
        document.select(all);
    }
}

void SelectionEdits::selectNone() const
{
    soundState.setRegion(std::nullopt);
    timeline.setCurrent({});
}

} // namespace sough
