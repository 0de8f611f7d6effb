#include "core/presets/Presets.h"
#include "tests/app/window/PresetRig.h"
#include "tests/app/window/TimelineRig.h"

#include <iostream>

using namespace sough;
using namespace sough::test;

namespace {

void save(Rig &rig, const QDir &folder, const QString &name)
{
    rig.settle();
    if (!rig.top()->grab().save(folder.filePath(name + ".png"))) {
        throw Error(folder.filePath(name).toStdString(), "cannot write the picture");
    }
}

void playFor(Rig &rig, int seconds)
{
    rig.key(Qt::Key_Space);
    for (int step = 0; step < 5 * seconds; ++step) {
        rig.listenAndWatch(0.2);
    }
}

/// The steps of docs/tutorial.md.
void followTutorial(const QDir &folder)
{
    Rig rig(sceneOf({}));
    rig.folder.sough("render preset:waves --duration 10 --layout mono -o surf.wav");
    rig.key(Qt::Key_N, Qt::ControlModifier);
    rig.files.add({rig.folder.path("surf.wav")});
    rig.settle();
    rig.key(Qt::Key_X);
    rig.key(Qt::Key_4, Qt::ControlModifier);
    rig.key(Qt::Key_I);
    Rig::drag(rig.find<EnvelopeView>(), rig.cell(4.5, 8), rig.cell(8, 24));
    save(rig, folder, "editor");

    Rig::click(rig.reveal("Show Layers"));
    rig.settle();
    rig.tick("Solo Crackles");
    rig.tick("Solo Crackles");
    rig.key(Qt::Key_X);
    rig.key(Qt::Key_2, Qt::ControlModifier);
    rig.type("Distance", "4");
    rig.type("Width", "140");
    rig.type("Gain", "9");
    rig.trigger("addPreset");
    rig.key(Qt::Key_T);
    rig.type("Length of the scene", "10:00");
    rig.key(Qt::Key_O, Qt::ControlModifier | Qt::ShiftModifier);
    rig.type("Turns", "5");
    rig.accept();
    const TimelineHand hand{rig};
    hand.click({60, hand.onBar(kMasterId, 0).y() - 10});
    rig.type("Master fade out", "30");
    rig.trigger("5.1");
    rig.document.select({rig.source(1).id});
    hand.goTo("1:30");
    hand.view()->setFocus();
    playFor(rig, 4);
    hand.awaitLevels();
    save(rig, folder, "timeline");

    rig.files.saveTo(rig.folder.path("shore.sough"));
    rig.settle();
    rig.key(Qt::Key_E, Qt::ControlModifier);
    rig.type("File", "shore.wav");
    rig.find<QAbstractButton>("Normalise")->click();
    save(rig, folder, "export");
}

/// The second part of docs/tutorial.md.
void buildStorm(const QDir &folder)
{
    PresetRig rig({});
    rig.key(Qt::Key_N, Qt::ControlModifier);
    rig.search("rain");
    rig.key(Qt::Key_Return);
    rig.key(Qt::Key_T);
    rig.type("Length of the scene", "2:00");
    rig.type("Width", "360");
    rig.type("Preset: Rainfall", "1..40");
    const TimelineHand hand{rig};
    hand.goTo("20");
    rig.search("thunder");
    rig.key(Qt::Key_Return);
    rig.tick("Repeat");
    rig.type("Least", "30");
    rig.type("Most", "40");
    rig.type("Vary Azimuth", "60");
    rig.type("Vary Preset: Distance", "1");
    hand.view()->setFocus();
    playFor(rig, 3);
    hand.awaitLevels();
    save(rig, folder, "storm");
}

} // namespace

/// Saves the manual's pictures of the real window into the folder that is named.
int main(int argc, char **argv)
try {
    const QApplication application(argc, argv);
    const QDir folder(QApplication::arguments().value(1));
    followTutorial(folder);
    buildStorm(folder);
    Rig rig(findPreset(kDemoPreset).makeScene());
    rig.document.reset(rig.scene(), capitalised(kDemoPreset));
    playFor(rig, 10);
    save(rig, folder, "studio");
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
