#include "tests/app/window/PresetRig.h"
#include "tests/app/window/SavedStep.h"

#include <QComboBox>

using namespace sough;
using namespace sough::test;

namespace {

Scene tenWhiteSeconds()
{
    Scene scene = sceneOf({sourceAt(0)}, "mono");
    scene.durationSeconds = 10;
    return scene;
}

} // namespace

class InspectorTest : public QObject {
    Q_OBJECT

private slots:
    void anEndAndFadesAreTypedAndHeardAndTheEndCanGoAgain()
    {
        Rig rig(tenWhiteSeconds());
        QCOMPARE(rig.find<NumberField>("End")->text(), "none");
        checkSavedStep(rig, "Change End", [&] { rig.type("End", "0:03"); });
        checkSavedStep(rig, "Change Fade in", [&] { rig.type("Fade in", "1000ms"); });
        checkSavedStep(rig, "Change Trim", [&] { rig.type("Trim", "-6,5"); });
        const Audio audio = render(rig.scene(), 4);
        // A second of noise scatters by 0.03 dB, and a tenth by three times that. A fade is 6 dB down halfway.
        CHECK_NEAR(audio.between(1.5, 2.5).levelDb(), -26.5, 0.15);
        CHECK_NEAR(audio.between(0.45, 0.55).levelDb(), -32.5, 0.5);
        CHECK_BELOW(audio.between(3.2, 4).levelDb(), -120);

        checkSavedStep(rig, "Change End", [&] {
            rig.reveal("End")->setFocus();
            rig.key(Qt::Key_Backspace);
            rig.key(Qt::Key_Return);
        });
        QVERIFY(!rig.source().stops());
        // From none, it goes on from where the source did end.
        rig.key(Qt::Key_Down);
        QCOMPARE(rig.source().stopSeconds, 9.9);
        Rig::mouse(QTest::MouseDClick, rig.find("End"), {10, 10});
        QVERIFY(!rig.source().stops());
    }

    void anotherStartTakesTheKeysThePathAndTheEndAlong()
    {
        Scene scene = tenWhiteSeconds();
        scene.sources[0].gainDb = ramp(0, -20, 2, 0);
        scene.sources[0].azimuthDeg = ramp(1, 0, 3, 90);
        scene.sources[0].stopSeconds = 4;
        Rig rig(scene);
        checkSavedStep(rig, "Change Start", [&] { rig.type("Start", "5"); });
        QVERIFY(rig.source().gainDb == ramp(5, -20, 7, 0));
        QVERIFY(rig.source().azimuthDeg == ramp(6, 0, 8, 90));
        QCOMPARE(rig.source().stopSeconds, 9.0);
    }

    void aFoldOpensWithAClickAndSaysWhenItIsInUse()
    {
        Rig rig(tenWhiteSeconds());
        QVERIFY(!rig.shows("High"));
        QAbstractButton *const header = rig.find<QAbstractButton>("Show Equaliser");
        Rig::click(rig.reveal("Show Equaliser"));
        QVERIFY(rig.shows("High"));
        QCOMPARE(header->text(), "Equaliser");
        checkSavedStep(rig, "Change High", [&] { rig.type("High", "-12"); });
        QCOMPARE(header->text(), "Equaliser ●");
        const Inspector *const inspector = rig.find<Inspector>();
        CHECK_BELOW(inspector->widget()->width(), inspector->viewport()->width());
    }

    void theKeyButtonShowsTheCurveAndTheKey()
    {
        PresetRig rig({"rain"});
        QWidget *const key = rig.find("Key of Preset: Rainfall");
        QCOMPARE(key->accessibleDescription(), "Not automated");
        rig.type("Preset: Rainfall", "1");
        checkSavedStep(rig, "Key Rainfall", [&] { Rig::click(key); });
        QCOMPARE(key->accessibleDescription(), "A key at the playhead");
        rig.playback.seek(40);
        CHECK_HOLDS(key->accessibleDescription(), "no key at the playhead");
        checkSavedStep(rig, "Change Rainfall", [&] { rig.type("Preset: Rainfall", "50"); });
        const auto rainfall = [&] { return rig.source().*rig.source().fieldNamed("controls/rainfall")->curve; };
        QVERIFY(rainfall() == ramp(0, 1, 40, 50));
        checkSavedStep(rig, "Remove Keys of Rainfall", [&] {
            emit key->customContextMenuRequested({});
            QWidget *const menu = QApplication::activePopupWidget();
            QTest::keyClick(menu, Qt::Key_Down);
            QTest::keyClick(menu, Qt::Key_Return);
        });
        QVERIFY(rainfall().is(50));

        checkSavedStep(rig, "Ramp Rainfall", [&] { rig.type("Preset: Rainfall", "1,5..50"); });
        QVERIFY(rainfall() == ramp(0, 1.5, 60, 50));
        rig.trigger("selectNone");
        checkSavedStep(rig, "Ramp Facing", [&] { rig.type("Facing", "0..-90"); });
        QVERIFY(rig.scene().listener.yawDeg == ramp(0, 0, 60, -90));
    }

    void aDragWhileRecordingBecomesAFewKeysInOneStep_data()
    {
        QTest::addColumn<bool>("ofListener");
        QTest::newRow("source") << false;
        QTest::newRow("listener") << true;
    }

    void aDragWhileRecordingBecomesAFewKeysInOneStep()
    {
        QFETCH(bool, ofListener);
        Rig rig(tenWhiteSeconds());
        if (ofListener) {
            rig.trigger("selectNone");
        }
        const QString name = ofListener ? "Facing" : "Azimuth";
        const auto curve = [&] { return ofListener ? rig.scene().listener.yawDeg : rig.source().azimuthDeg; };
        const QWidget *const field = rig.reveal(name);
        rig.trigger("record");
        rig.key(Qt::Key_Space);
        rig.listenAndWatch(1);
        checkSavedStep(rig, "Record " + name, [&] {
            // 250 pixels are 360 degrees, so it rises by 72 degrees a second from 1 s to 2 s, and holds until 3 s.
            Rig::mouse(QTest::MousePress, field, {20, 10});
            for (int step = 1; step <= 10; ++step) {
                rig.listenAndWatch(0.1);
                Rig::mouse(QTest::MouseMove, field, {20.0 + 5 * step, 10});
            }
            rig.listenAndWatch(1);
            Rig::mouse(QTest::MouseRelease, field, {70, 10});
        });
        QCOMPARE(curve().valueAt(1), 0.0);
        // Thinning may be out by 0.8% of the dial, and a drag gives whole degrees.
        CHECK_NEAR(curve().valueAt(1.5), 36, 3.5);
        CHECK_NEAR(curve().valueAt(2), 72, 3.5);
        QCOMPARE(curve().valueAt(3), 72.0);
        CHECK_BELOW(curve().points().size(), 4);

        // Esc leaves nothing of a pass.
        const Curve recorded = curve();
        Rig::pull(field, {70, 10}, {20, 10});
        rig.listenAndWatch(0.2);
        QVERIFY(curve() != recorded);
        QTest::keyClick(rig.window.windowHandle(), Qt::Key_Escape);
        rig.listenAndWatch(0.2);
        Rig::mouse(QTest::MouseRelease, field, {20, 10});
        QVERIFY(curve() == recorded);
    }

    void theModelIsShownAndChangedOrSaysWhyItCannotBe()
    {
        PresetRig rig({"wind"});
        const auto choice = [&] { return rig.find<QComboBox>("Model of the sound"); };
        const auto note = [&] { return textOf(choice()->parentWidget()); };
        QVERIFY(!choice()->isEnabled());
        CHECK_HOLDS(note(), "made from its controls");

        rig.folder.writeAudio("take.wav", interleave({whiteNoise(0.5, -30)}));
        rig.files.add({rig.folder.path("take.wav")});
        rig.settle();
        QCOMPARE(choice()->currentText(), "layered");
        CHECK_HOLDS(note(), "for almost anything");
        checkSavedStep(rig, "Analyse Again", [&] { stepChoice(rig, "Model of the sound", Qt::Key_Down); });
        QCOMPARE(rig.source(1).sound->model(), "envelope");
        CHECK_HOLDS(note(), "for surf and wind");
        // Half a second of noise scatters by 0.05 dB, and the bands leave out what is above 20 kHz.
        CHECK_NEAR(render(rig.source(1).sound).levelDb(), -30, 1);

        QVERIFY(QFile::remove(rig.folder.path("take.wav")));
        stepChoice(rig, "Model of the sound", Qt::Key_Up);
        QCOMPARE(choice()->currentText(), "envelope");
        QVERIFY(!choice()->isEnabled());
        CHECK_HOLDS(note(), "take.wav, which has gone");
    }
};

SOUGH_TEST(InspectorTest)
#include "InspectorTest.moc"
