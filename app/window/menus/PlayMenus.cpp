#include "app/window/Controls.h"
#include "app/window/Studio.h"
#include "app/window/dialogs/Dialogs.h"
#include "app/window/dialogs/FormDialog.h"
#include "app/window/menus/Menus.h"
#include "core/io/LayoutFile.h"
#include "widgets/Theme.h"

#include <QMenuBar>

namespace sough {
namespace {

void setLayout(Studio &studio, const Layout &layout)
{
    studio.document.edit(Menus::tr("Change Output"), [&layout](Scene &scene) { scene.layout = layout; });
}

} // namespace

void Menus::addOutputs(Studio &studio, QMenu *menu)
{
    menu->setObjectName("outputs");
    for (const Layout &layout : layoutsWith(Layout::named("stereo"))) {
        addCommand(studio, menu,
                   {.id = layout.name.c_str(),
                    .text = layoutTitle(layout),
                    .run = [&studio, layout] { setLayout(studio, layout); },
                    .checked = [&studio, layout] { return studio.document.scene()->layout == layout; }});
    }
    menu->addSeparator();
    addCommand(studio, menu,
               {.id = "ring", .text = tr("&Ring of Speakers…"), .run = [&studio] { Dialogs::speakerRing(studio); }});
    addCommand(studio, menu,
               {.id = "layoutFile", .text = tr("Speakers from a &File…"), .run = [&studio] {
                    askForFiles(studio.window, tr("Choose a Layout"), tr("Speaker layouts") + " (*.json)", false,
                                [&studio](const QStringList &paths) {
                                    studio.jobs.run(tr("Reading the layout"), [&studio, path = paths[0].toStdString()](
                                                                                  const Progress & /*progress*/) {
                                        return [&studio, layout = loadLayout(path)] { setLayout(studio, layout); };
                                    });
                                });
                }});
}

void Menus::addPlay(Studio &studio, QMenuBar *bar)
{
    QMenu *const menu = bar->addMenu(tr("&Play"));
    LivePlayback &playback = studio.playback;
    QAction *const play = addCommand(
        studio, menu,
        {.id = "play", .text = tr("&Play or Pause"), .keys = tr("Space"), .icon = "play", .run = [&playback] {
             playback.isPlaying() ? playback.pause() : playback.play();
         }});
    QObject::connect(&playback, &LivePlayback::changed, play,
                     [&playback, play] { play->setIcon(theme::icon(playback.isPlaying() ? "pause" : "play")); });
    addCommand(studio, menu,
               {.id = "playSelection",
                .text = tr("Loop the S&election"),
                .keys = tr("Shift+Space"),
                .run =
                    [&playback] {
                        playback.hear(playback.hearing() == LivePlayback::Hearing::Scene ? LivePlayback::Hearing::Sound
                                                                                         : playback.hearing());
                        playback.setLooping(true);
                        playback.rewind();
                        playback.play();
                    },
                .enabled = [&studio] { return studio.soundState.region().has_value(); }});
    addCommand(studio, menu,
               {.id = "rewind", .text = tr("&Rewind"), .keys = tr("Home"), .icon = "rewind", .run = [&playback] {
                    playback.rewind();
                }});
    addCommand(studio, menu,
               {.id = "loop",
                .text = tr("&Loop"),
                .keys = tr("L"),
                .icon = "loop",
                .tip = tr("The scene, or the selection of a sound that is heard alone"),
                .run = [&playback] { playback.setLooping(!playback.loops()); },
                .checked = [&playback] { return playback.loops(); }});
    menu->addSeparator();
    const auto addHearing = [&](LivePlayback::Hearing hearing, Command command) {
        command.run = [&playback, hearing] { playback.hear(hearing); };
        command.checked = [&playback, hearing] { return playback.hearing() == hearing; };
        addCommand(studio, menu, command);
    };
    addHearing(
        LivePlayback::Hearing::Scene,
        {.id = "hearScene", .text = tr("Hear the &Scene"), .keys = tr("C"), .tip = tr("Every source, in its place")});
    addHearing(LivePlayback::Hearing::Sound,
               {.id = "hearSound",
                .text = tr("Hear the S&ound Alone"),
                .keys = tr("B"),
                .tip = tr("The sound in the editor, from start to end"),
                .enabled = [&studio] { return studio.document.currentSound() != nullptr; }});
    addHearing(LivePlayback::Hearing::Recording,
               {.id = "hearRecording",
                .text = tr("Hear Its Re&cording"),
                .keys = tr("A"),
                .tip = tr("The original, at the sound's playhead: A and B compare them"),
                .enabled = [&playback] { return playback.recording() != nullptr; }});
    menu->addSeparator();
    const auto onHeadphones = [&studio] { return studio.document.scene()->layout.kind == Layout::Kind::Binaural; };
    addCommand(studio, menu,
               {.id = "headphones",
                .text = tr("&Headphones"),
                .keys = tr("H"),
                .icon = "headphones",
                .tip = tr("Switches between headphones and speakers"),
                .run =
                    [&studio, onHeadphones, speakers = std::make_shared<Layout>(Layout::named("stereo"))] {
                        if (!onHeadphones()) {
                            *speakers = studio.document.scene()->layout;
                        }
                        setLayout(studio, onHeadphones() ? *speakers : Layout::named("binaural"));
                    },
                .checked = onHeadphones});
    addCommand(studio, menu, {.id = "testSpeakers", .text = tr("&Test Speakers"), .run = [&studio] {
                                  studio.playback.audition(speakerTest(studio.document.scene()->layout));
                              }});
    addCommand(studio, menu, {.id = "audio", .text = tr("&Audio Settings…"), .keys = tr("Ctrl+,"), .run = [&studio] {
                                  Dialogs::audioSettings(studio);
                              }});
}

} // namespace sough
