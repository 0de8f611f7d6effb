#include "core/presets/Presets.h"
#include "tests/app/window/Rig.h"

#include <iostream>

using namespace sough;
using namespace sough::test;

/// Saves the README's picture: the real window, a few seconds into a demo scene.
int main(int argc, char **argv)
try {
    const QApplication application(argc, argv);
    Rig rig(findPreset(kDemoPreset).makeScene());
    rig.document.reset(rig.scene(), capitalised(kDemoPreset));
    rig.key(Qt::Key_Space);
    for (int step = 0; step < 50; ++step) {
        rig.listenAndWatch(0.2);
    }
    if (argc != 2 || !rig.window.grab().save(argv[1])) {
        throw Error("give the name of a PNG file that can be written");
    }
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
