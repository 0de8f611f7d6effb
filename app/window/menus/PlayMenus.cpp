#include "app/window/ActionSet.h"
#include "app/window/Controls.h"
#include "app/window/Document.h"
#include "app/window/Jobs.h"
#include "app/window/LivePlayback.h"
#include "app/window/Preferences.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/menus/Menus.h"
#include "core/io/LayoutFile.h"
#include "widgets/Theme.h"
#include "widgets/sound/SoundViewState.h"

#include <QMenu>

namespace sough {
namespace {

void setLayout(Document &edited, const Layout &layout)
{
    edited.edit(Menus::tr("Change Layout"), [&layout](Scene &scene) { scene.layout = layout; });
}

} // namespace

void Menus::fillOutputs(QMenu *menu, Jobs &jobs) const
{

    for (const Layout &layout : layoutsWith(Layout::named("stereo"))) {
        m_actions.add(menu, {.id = layout.name.c_str(),
                             .text = layoutTitle(layout),
                             .run = [*this, layout] { setLayout(m_document, layout); },
                             .checked = [*this, layout] { return m_document.scene()->layout == layout; }});
    }
    menu->addSeparator();
    m_actions.add(menu, {.id = "ring", .text = tr("&Ring of Speakers…"), .run = [*this] {
                             Dialogs::speakerRing(m_window, m_document);
                         }});
    m_actions.add(menu,
                  {.id = "layoutFile", .text = tr("Speakers from a &File…"), .run = [*this, &jobs] {
                       askForFiles(m_window, tr("Choose a Layout"), tr("Speaker layouts") + " (*.json)", false,
                                   [*this, &jobs](const QStringList &paths) {
                                       jobs.run(tr("Reading the layout"), {.part = JobTarget::Part::Layout},
                                                [*this, path = paths[0].toStdString()](const Progress & /*progress*/) {
                                                    return [*this, layout = loadLayout(path)] {
                                                        setLayout(m_document, layout);
                                                    };
                                                });
                                   });
                   }});
}

void Menus::fillPlay(QMenu *menu, LivePlayback &playback, const SoundViewState &soundState, Jobs &jobs) const
{

    QAction *const play = m_actions.add(
        menu, {.id = "play", .text = tr("&Play or Pause"), .keys = tr("Space"), .icon = "play", .run = [&playback] {
                   playback.isPlaying() ? playback.pause() : playback.play();
               }});
    QObject::connect(&playback, &LivePlayback::changed, play,
                     [&playback, play] { play->setIcon(theme::icon(playback.isPlaying() ? "pause" : "play")); });
    m_actions.add(menu, {.id = "playSelection",
                         .text = tr("Loop the S&election"),
                         .keys = tr("Shift+Space"),
                         .run =
                             [&playback] {
                                 playback.hear(playback.hearing() == LivePlayback::Hearing::Scene
                                                   ? LivePlayback::Hearing::Sound
                                                   : playback.hearing());
                                 playback.setLooping(true);
                                 playback.rewind();
                                 playback.play();
                             },
                         .enabled = [&soundState] { return soundState.region().has_value(); }});
    m_actions.add(menu,
                  {.id = "rewind", .text = tr("&Rewind"), .keys = tr("Home"), .icon = "rewind", .run = [&playback] {
                       playback.rewind();
                   }});
    m_actions.add(menu, {.id = "loop",
                         .text = tr("&Loop"),
                         .keys = tr("L"),
                         .icon = "loop",
                         .tip = tr("The scene or its range, or the selection of a sound that is heard alone"),
                         .run = [&playback] { playback.setLooping(!playback.loops()); },
                         .checked = [&playback] { return playback.loops(); }});
    menu->addSeparator();
    const auto addHearing = [&](LivePlayback::Hearing hearing, Command command) {
        command.run = [&playback, hearing] { playback.hear(hearing); };
        command.checked = [&playback, hearing] { return playback.hearing() == hearing; };
        m_actions.add(menu, command);
    };
    addHearing(
        LivePlayback::Hearing::Scene,
        {.id = "hearScene", .text = tr("Hear the &Scene"), .keys = tr("C"), .tip = tr("Every source, in its place")});
    addHearing(LivePlayback::Hearing::Sound, {.id = "hearSound",
                                              .text = tr("Hear the S&ound Alone"),
                                              .keys = tr("B"),
                                              .tip = tr("The sound in the editor, from start to end"),
                                              .enabled = [*this] { return m_document.currentSound() != nullptr; }});
    addHearing(LivePlayback::Hearing::Recording,
               {.id = "hearRecording",
                .text = tr("Hear Its Re&cording"),
                .keys = tr("A"),
                .tip = tr("The original, at the sound's playhead: A and B compare them"),
                .enabled = [&playback] { return playback.recording() != nullptr; }});
    menu->addSeparator();
    playback.monitorOnHeadphones(preferences::monitorsOnHeadphones());
    m_actions.add(menu, {.id = "headphones",
                         .text = tr("Listen on &Headphones"),
                         .keys = tr("H"),
                         .icon = "headphones",
                         .tip = tr("For listening only: the scene keeps its layout, and so do exports"),
                         .run =
                             [&playback] {
                                 playback.monitorOnHeadphones(!playback.monitorsOnHeadphones());
                                 preferences::setMonitorsOnHeadphones(playback.monitorsOnHeadphones());
                             },
                         .checked = [&playback] { return playback.monitorsOnHeadphones(); }});
    m_actions.add(menu, {.id = "testSpeakers", .text = tr("&Test Speakers"), .run = [&playback] {
                             playback.audition(speakerTest(playback.monitoredLayout()));
                         }});
    m_actions.add(
        menu, {.id = "audio", .text = tr("&Audio Settings…"), .keys = tr("Ctrl+,"), .run = [*this, &jobs, &playback] {
                   Dialogs::audioSettings(m_window, m_document, jobs, playback);
               }});
}

} // namespace sough
