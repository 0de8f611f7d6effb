#include "core/presets/Presets.h"
#include "tests/app/window/PresetRig.h"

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

    rig.key(Qt::Key_X);
    rig.key(Qt::Key_2, Qt::ControlModifier);
    rig.type("Distance", "4");
    rig.type("Width", "140");
    rig.type("Gain", "9");
    rig.trigger("addPreset");
    rig.trigger("5.1");
    const SceneView *const view = rig.find<SceneView>();
    rig.key(Qt::Key_R);
    playFor(rig, 1);
    QPointF pointer = view->map().pixelOf(rig.source(1));
    Rig::mouse(QTest::MousePress, view, pointer);
    for (int step = 0; step < 40; ++step) {
        pointer = view->map().pixelOf(-2.2 * std::sin(1.2 + step / 11.0), 1.4 * std::cos(1.2 + step / 11.0));
        Rig::mouse(QTest::MouseMove, view, pointer);
        rig.listenAndWatch(0.5);
    }
    Rig::mouse(QTest::MouseRelease, view, pointer);
    rig.key(Qt::Key_T);
    rig.key(Qt::Key_F);
    save(rig, folder, "timeline");

    rig.key(Qt::Key_E, Qt::ControlModifier);
    rig.type("File", "shore.wav");
    rig.type("Length", "10:00");
    rig.find<QAbstractButton>("Normalise")->click();
    save(rig, folder, "export");
}

/// The second part of docs/tutorial.md.
void buildStorm(const QDir &folder)
{
    PresetRig rig({});
    rig.key(Qt::Key_N, Qt::ControlModifier);
    rig.search("wind");
    rig.key(Qt::Key_Return);
    rig.type("Width", "200");
    rig.type("Preset: Speed", "4");
    Rig::click(rig.find("Key of Preset: Speed"));
    rig.key(Qt::Key_T);
    rig.playback.seek(50);
    rig.type("Preset: Speed", "30");
    rig.playback.seek(8);
    rig.search("thunder");
    rig.key(Qt::Key_Return);
    rig.tick("Repeat");
    rig.type("Least", "8");
    rig.type("Most", "16");
    rig.type("Vary Azimuth", "60");
    rig.type("Vary Preset: Distance", "1");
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
