#include "app/window/ActionSet.h"
#include "app/window/Document.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/menus/Menus.h"
#include "widgets/timeline/TimelineEdits.h"

#include <QMenu>

namespace sough {
namespace {

void askForTimecode(QWidget *window, Document &document, TimelineState &state)
{
    const Timecode before = document.scene()->timecode;
    QStringList names;
    for (const FrameRate rate : frameRates()) {
        names << toQt(rate.name()).replace("df", Menus::tr(" drop-frame"));
    }
    FormDialog *const dialog = new FormDialog(window, Menus::tr("Frame Rate and Timecode"), Menus::tr("Set"));
    Choice *const rate =
        dialog->addChoice(Menus::tr("Frame rate"), Menus::tr("The picture's frames a second"), names,
                          static_cast<int>(std::ranges::find(frameRates(), before.rate) - frameRates().begin()));
    QLineEdit *const start =
        dialog->addText(Menus::tr("Starts at"), Menus::tr("The timecode at the start of the scene"));
    start->setText(toQt(before.format(0)));
    const auto typed = [rate, start]() -> std::optional<Timecode> {
        const Timecode midnight{.rate = frameRates()[static_cast<std::size_t>(rate->currentIndex())]};
        const std::optional<std::int64_t> frame = midnight.frameOf(start->text().trimmed().toStdString());
        return frame ? std::optional(Timecode{.rate = midnight.rate, .startFrame = *frame}) : std::nullopt;
    };
    const auto check = [dialog, typed] {
        dialog->setNote(typed() ? Menus::tr("The ruler counts from there, and a WAV export is stamped with it.")
                                : Menus::tr("Type a frame that there is at this rate, such as 01:00:00:00."),
                        !typed());
    };
    check();
    QObject::connect(dialog, &FormDialog::edited, dialog, check);
    QObject::connect(dialog, &QDialog::accepted, &state, [&document, &state, typed] {
        if (const std::optional<Timecode> timecode = typed()) {
            document.edit(Menus::tr("Change Timecode"), [after = *timecode](Scene &scene) { scene.timecode = after; });
            state.showTimecode(true);
        }
    });
    dialog->open();
}

} // namespace

void Menus::fillTimeline(QMenu *menu, TimelineState &state) const
{
    const TimelineEdits edits(state);
    const auto show = [*this] {
        if (QAction *const tab = m_actions.find("timeline"); !tab->isChecked()) {
            tab->trigger();
        }
    };
    const auto inLane = [&state] { return state.current().field != nullptr; };
    const auto anySelected = [*this] { return !m_document.selection().empty(); };
    m_actions.add(menu,
                  {.id = "lanes",
                   .text = tr("Open a &Lane…"),
                   .keys = tr("Shift+A"),
                   .icon = "lanes",
                   .tip = tr("For any number of the selected source or, with none, of the master or the listener"),
                   .run = [show, &state] {
                       show();
                       emit state.lanesWanted();
                   }});
    m_actions.add(menu, {.id = "addKey",
                         .text = tr("Add a &Key at the Playhead"),
                         .keys = tr("Insert"),
                         .icon = "key",
                         .tip = tr("In the lane that was last clicked"),
                         .run = [edits] { edits.addKeyAtPlayhead(); },
                         .enabled = inLane});
    m_actions.add(menu, {.id = "clearLane",
                         .text = tr("Clear the L&ane"),
                         .tip = tr("Removes its keys, and keeps the value at the playhead"),
                         .run = [edits] { edits.clearLane(); },
                         .enabled = inLane});
    m_actions.add(menu, {.id = "foldLanes",
                         .text = tr("Fol&d All Lanes"),
                         .keys = tr("Shift+F"),
                         .run = [&state] { state.foldAll(!state.isAllFolded()); },
                         .checked = [&state] { return state.isAllFolded(); }});
    menu->addSeparator();
    const auto addHandle = [&](BarHandle handle, Command command) {
        command.run = [edits, &state, handle] { edits.moveHandles(handle, state.sceneState.seconds); };
        m_actions.add(menu, command);
    };
    addHandle(BarHandle::Start, {.id = "trimStart",
                                 .text = tr("Trim the &Start to the Playhead"),
                                 .keys = tr("Shift+J"),
                                 .enabled = anySelected});
    addHandle(
        BarHandle::End,
        {.id = "trimEnd", .text = tr("Trim the &End to the Playhead"), .keys = tr("Shift+K"), .enabled = anySelected});
    const QString fades = tr("The selected sources or, with none, the master");
    addHandle(BarHandle::FadeIn,
              {.id = "fadeInTo", .text = tr("Fade &In to the Playhead"), .keys = tr("/"), .tip = fades});
    addHandle(BarHandle::FadeOut,
              {.id = "fadeOutFrom", .text = tr("Fade &Out from the Playhead"), .keys = tr("\\"), .tip = fades});
    menu->addSeparator();
    addMarkers(menu, state, show);
    menu->addSeparator();
    m_actions.add(menu,
                  {.id = "snap",
                   .text = tr("Sna&p"),
                   .keys = tr("Shift+S"),
                   .icon = "snap",
                   .tip = tr("To the grid, the markers, the playhead, bars and keys. Shift suspends it in a drag"),
                   .run = [&state] { state.snaps = !state.snaps; },
                   .checked = [&state] { return state.snaps; }});
    m_actions.add(menu, {.id = "timecode",
                         .text = tr("Show &Timecode"),
                         .keys = tr("Shift+T"),
                         .icon = "timecode",
                         .tip = tr("The Timeline menu sets its frame rate and its start"),
                         .run = [&state] { state.showTimecode(state.timecode() == nullptr); },
                         .checked = [&state] { return state.timecode() != nullptr; }});
    m_actions.add(menu, {.id = "frameRate", .text = tr("&Frame Rate and Timecode…"), .run = [*this, &state] {
                             askForTimecode(m_window, m_document, state);
                         }});
    QObject::connect(&state, &TimelineState::chosenChanged, &m_actions, &ActionSet::stateChanged);
}

void Menus::addMarkers(QMenu *menu, TimelineState &state, const std::function<void()> &show) const
{
    const TimelineEdits edits(state);
    const auto hasMarker = [&state] { return state.chosen().marker.has_value(); };
    // The clock takes the focus when this is triggered.
    m_actions.add(menu, {.id = "goTo", .text = tr("&Go to Time"), .keys = tr("G"), .run = [] {}});
    m_actions.add(menu, {.id = "addMarker",
                         .text = tr("Add a &Marker"),
                         .keys = tr("Shift+M"),
                         .icon = "marker",
                         .tip = tr("At the playhead"),
                         .run = [edits, &state] { edits.addMarker(state.sceneState.seconds); }});
    m_actions.add(menu, {.id = "nameMarker",
                         .text = tr("&Name the Marker"),
                         .run =
                             [show, &state] {
                                 show();
                                 emit state.typingWanted();
                             },
                         .enabled = hasMarker});
    m_actions.add(menu, {.id = "deleteMarker",
                         .text = tr("Delete t&he Marker"),
                         .run = [edits] { edits.changeMarker(tr("Delete Marker"), std::nullopt); },
                         .enabled = hasMarker});
    m_actions.add(menu, {.id = "previousMarker", .text = tr("Pre&vious Marker"), .keys = tr("Q"), .run = [edits] {
                             edits.jump(false);
                         }});
    m_actions.add(
        menu, {.id = "nextMarker", .text = tr("Ne&xt Marker"), .keys = tr("W"), .run = [edits] { edits.jump(true); }});
    menu->addSeparator();
    m_actions.add(menu, {.id = "rangeStart",
                         .text = tr("Start the &Range at the Playhead"),
                         .keys = tr("Shift+I"),
                         .run = [edits, &state] { edits.setRangeEnd(true, state.sceneState.seconds); }});
    m_actions.add(menu, {.id = "rangeEnd",
                         .text = tr("End the Range at the Pla&yhead"),
                         .keys = tr("Shift+O"),
                         .run = [edits, &state] { edits.setRangeEnd(false, state.sceneState.seconds); }});
    m_actions.add(
        menu, {.id = "rangeToSources",
               .text = tr("Range Round the Selected So&urces"),
               .run =
                   [edits, &state] {
                       const TimeRange times =
                           barOf(state.scene(), state.lengthSeconds, state.sceneState.selection).value_or(TimeRange());
                       edits.setRange(rangeBetween(times.fromSeconds, times.untilSeconds));
                   },
               .enabled = [*this] { return !m_document.selection().empty(); }});
    m_actions.add(menu, {.id = "clearRange",
                         .text = tr("&Clear the Range"),
                         .keys = tr("Shift+X"),
                         .run = [edits] { edits.setRange(std::nullopt); },
                         .enabled = [*this] { return m_document.scene()->range.has_value(); }});
}

} // namespace sough
