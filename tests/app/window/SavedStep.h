#pragma once

#include "tests/app/window/Rig.h"

namespace sough::test {

/// Checks that the gesture is one undo step of that name, and that a file keeps every number as the gesture left it.
inline void checkSavedStep(Rig &rig, const QString &name, const std::function<void()> &gesture)
{
    const Scene before = rig.scene();
    gesture();
    rig.settle();
    const Scene after = rig.scene();
    QVERIFY2(after != before && !rig.document.isInGesture(), qPrintable(name));
    QCOMPARE(rig.document.history().undoText(), name);
    rig.trigger("undo");
    QVERIFY2(rig.scene() == before, qPrintable(name));
    rig.trigger("redo");
    saveScene(after, rig.folder.file("step.sough"));
    Scene reopened = loadScene(rig.folder.file("step.sough"));
    QVERIFY2(reopened.listener == after.listener, qPrintable(name));
    for (std::size_t index = 0; index < after.sources.size(); ++index) {
        Source source = std::as_const(reopened).sources[index];
        QCOMPARE(source.sound->model(), after.sources[index].sound->model());
        source.sound = after.sources[index].sound;
        source.origin = after.sources[index].origin;
        QVERIFY2(source == after.sources[index], qPrintable(name));
    }
}

/// Presses a key in the named choice.
inline void stepChoice(Rig &rig, const QString &name, Qt::Key key)
{
    rig.reveal(name)->setFocus();
    rig.key(key);
}

} // namespace sough::test
