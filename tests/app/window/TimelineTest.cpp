#include "tests/app/window/TimelineRig.h"

#include <QComboBox>
#include <QStatusBar>

using namespace sough;
using namespace sough::test;

namespace {

/// Half a second of white noise scatters by 0.05 dB, and a ramp's mean power lies a little over its middle.
constexpr double kBarScatterDb = 0.5;

/// The first source has three keys of gain and two of pitch.
Scene keyedScene()
{
    Scene scene = TimelineRig::plainScene();
    scene.sources[0].gainDb = keysAt({{2, -30}, {6, 0}, {12, -12}});
    scene.sources[0].pitchSemitones = ramp(3, -12, 14, 12);
    return scene;
}

} // namespace

class TimelineTest : public QObject {
    Q_OBJECT

private slots:
    void aBarTakesItsEndItsPathAndItsKeysAlong()
    {
        Scene scene = TimelineRig::plainScene();
        Source &shot = scene.sources[1];
        shot.stopSeconds = 7;
        shot.gainDb = ramp(4, -20, 6, 0);
        shot.azimuthDeg = ramp(4, -90, 7, 90);
        shot.pitchSemitones = keysAt({{1, 0}, {9, 3}}, Curve::Axis::Distance);
        TimelineRig rig(scene);
        const TimelineHand &hand = rig.hand;
        QVERIFY(rig.isOneStep("Move", [&] { hand.drag(hand.onBar(2, 5), hand.onBar(2, 10.1)); }));
        QCOMPARE(rig.source(1).startSeconds, 9);
        QCOMPARE(rig.source(1).stopSeconds, 12);
        QVERIFY(rig.source(1).gainDb == ramp(9, -20, 11, 0) && rig.source(1).azimuthDeg == ramp(9, -90, 12, 90));
        QVERIFY(rig.source(1).pitchSemitones == scene.sources[1].pitchSemitones);

        // Shift suspends snapping, Esc cancels, and nothing goes before the scene.
        QVERIFY(rig.isOneStep("Move", [&] { hand.drag(hand.onBar(2, 10), hand.onBar(2, 10.25), Qt::ShiftModifier); }));
        CHECK_NEAR(rig.source(1).startSeconds, 9.25, hand.view()->timeScale().perPx());
        const ScenePtr before = rig.document.scene();
        Rig::pull(hand.view(), hand.onBar(2, 11), hand.onBar(2, 0));
        QCOMPARE(rig.source(1).startSeconds, 0);
        rig.key(Qt::Key_Escape);
        Rig::mouse(QTest::MouseRelease, hand.view(), hand.onBar(2, 0));
        QVERIFY(rig.document.scene() == before);

        QVERIFY(
            rig.isOneStep("Copy", [&] { hand.drag(hand.onBar(2, 10), hand.onBar(2, 15.75), Qt::ControlModifier); }));
        QVERIFY(rig.source(1) == before->sources[1] && rig.document.selection() == Selection{3});
        QCOMPARE(rig.source(2).startSeconds, 15);
        QVERIFY(rig.isOneStep("Move", [&] { rig.type("Start of the bar", "0:13"); }));
        CHECK_NEAR(rig.source(2).gainDb.points().front().at, 13, 1e-9);
    }

    void trimmingLeavesTheSoundInPlace_data()
    {
        QTest::addColumn<double>("stretch");
        QTest::newRow("plain") << 1.0;
        QTest::newRow("stretched") << 2.0;
    }

    void trimmingLeavesTheSoundInPlace()
    {
        QFETCH(double, stretch);
        Scene scene = TimelineRig::plainScene();
        scene.sources[0].mute = true;
        // Its level tells where in it the sound is: 10 dB a second.
        scene.sources[1].setSound(
            drawnSound(4, [](double seconds, std::size_t /*band*/) { return -80 + 10 * seconds; }));
        scene.sources[1].stretch = stretch;
        TimelineRig rig(scene);
        const double wholeDb = render(scene, 7).between(6, 6.5).levelDb();
        QVERIFY(rig.isOneStep("Trim Start", [&] { rig.hand.dragHandle(2, BarHandle::Start, 5.5); }));
        QVERIFY(rig.isOneStep("Trim End", [&] { rig.hand.dragHandle(2, BarHandle::End, 7); }));
        const Audio audio = render(rig.scene(), 8);
        CHECK_BELOW(audio.between(0, 5.4).levelDb(), -120);
        CHECK_NEAR(audio.between(6, 6.5).levelDb(), wholeDb, 2 * kBarScatterDb);
        CHECK_BELOW(audio.between(7.1, 8).levelDb(), -120);

        // Neither end goes beyond the sound.
        QVERIFY(rig.isOneStep("Trim Start", [&] { rig.hand.dragHandle(2, BarHandle::Start, 1); }));
        QVERIFY(rig.isOneStep("Trim End", [&] { rig.hand.dragHandle(2, BarHandle::End, 18); }));
        CHECK_NEAR(rig.source(1).startSeconds, 4, 1e-9);
        QVERIFY(rig.source(1).offsetSeconds == 0 && !rig.source(1).stops());
    }

    void fadesAndFadersAreHeard()
    {
        TimelineRig rig;
        const TimelineHand &hand = rig.hand;
        QVERIFY(rig.isOneStep("Trim End", [&] { hand.dragHandle(1, BarHandle::End, 12); }));
        QVERIFY(rig.isOneStep("Fade In", [&] { hand.dragHandle(1, BarHandle::FadeIn, 3); }));
        QVERIFY(rig.isOneStep("Fade Out", [&] { hand.dragHandle(1, BarHandle::FadeOut, 9); }));
        const QPointF knob = hand.row(2).faderRect().center();
        QVERIFY(rig.isOneStep("Change Trim", [&] { hand.drag(knob, knob - QPointF(15, 0)); }));
        const double trimDb = rig.source(1).trimDb.valueAt(0);
        CHECK_BETWEEN(trimDb, -14, -10);
        QVERIFY(rig.source(1).gainDb.is(0));
        const Audio audio = render(rig.scene(), 13);
        // A fade is 6 dB down halfway.
        CHECK_NEAR(audio.between(1.3, 1.7).levelDb(0), -26, kBarScatterDb);
        CHECK_NEAR(audio.between(10.3, 10.7).levelDb(0), -26, kBarScatterDb);
        CHECK_NEAR(audio.between(5, 7).levelDb(1), -20 + trimDb, kBarScatterDb);
        CHECK_BELOW(audio.between(12.1, 13).levelDb(), -120);
        QVERIFY(rig.isOneStep("Reset Fader", [&] { Rig::mouse(QTest::MouseDClick, hand.view(), knob); }));
        QVERIFY(rig.source(1).trimDb.is(0));
    }

    void theBriefestShotCanBeMoved()
    {
        Scene scene = TimelineRig::plainScene();
        scene.sources[1].setSound(whiteSound(-20, 0.05));
        TimelineRig rig(scene);
        QVERIFY(rig.isOneStep("Move", [&] { rig.hand.drag(rig.hand.onBar(2, 4), rig.hand.onBar(2, 7)); }));
    }

    void whatRunsOnFadesOutInASceneWithNoLength()
    {
        Scene scene = TimelineRig::plainScene();
        scene.durationSeconds = 0;
        TimelineRig rig(scene);
        QVERIFY(rig.isOneStep("Fade Out", [&] { rig.hand.dragHandle(1, BarHandle::FadeOut, 6); }));
        CHECK_NEAR(render(rig.scene()).between(6.9, 7.1).levelDb(0), -26, 2 * kBarScatterDb);
    }

    void theMasterHasALengthFadesAndGain()
    {
        TimelineRig rig;
        const TimelineHand &hand = rig.hand;
        QVERIFY(rig.isOneStep("Change Length", [&] { rig.type("Length of the scene", "0:16"); }));
        QVERIFY(rig.isOneStep("Change Length", [&] { hand.dragHandle(kMasterId, BarHandle::End, 14); }));
        QVERIFY(rig.isOneStep("Fade Out", [&] { hand.dragHandle(kMasterId, BarHandle::FadeOut, 10); }));
        QVERIFY(rig.isOneStep("Fade In", [&] { rig.type("Master fade in", "2"); }));
        QVERIFY(rig.isOneStep("Change Master", [&] { rig.type("Master gain", "-3"); }));
        const Audio audio = render(rig.scene());
        QCOMPARE(audio.seconds(), 14);
        CHECK_NEAR(audio.between(0.9, 1.1).levelDb(0), -29, 2 * kBarScatterDb);
        CHECK_NEAR(audio.between(3, 9).levelDb(0), -23, kBarScatterDb);
        CHECK_NEAR(audio.between(11.8, 12.2).levelDb(0), -29, kBarScatterDb);
        QVERIFY(hand.openLane("Master gain"));
        QVERIFY(rig.isOneStep("Add Key", [&] { hand.click(hand.inLane(kMasterId, "gain", 5, -3)); }));
        QVERIFY(rig.scene().master.gainDb == keysAt({{5, -3}}));
    }

    void aBarShowsItsLevel()
    {
        Scene scene = TimelineRig::plainScene();
        scene.sources[0].gainDb = ramp(1, -40, 19, 10);
        TimelineRig rig(scene);
        rig.hand.awaitLevels();
        const QImage picture = rig.hand.view()->grab().toImage();
        const QRect bar = rig.hand.row(1).barRect().toRect();
        for (const double seconds : {3.3, 9.3, 15.3}) {
            const int x = qRound(rig.hand.x(seconds));
            int top = bar.bottom() - 1;
            while (picture.pixel(x, top - 1) == picture.pixel(x, bar.bottom() - 1)) {
                --top;
            }
            // The bar spans -66 to -6 dB, at 2.3 dB a pixel.
            CHECK_NEAR(-66 + 60.0 * (bar.bottom() + 1 - top) / bar.height(), -20 + rig.source().gainDb.valueAt(seconds),
                       2.3);
        }
    }

    void keysAreAddedSelectedMovedAndTyped()
    {
        TimelineRig rig(keyedScene());
        const TimelineHand &hand = rig.hand;
        QVERIFY(hand.shows(1, "gain") && hand.shows(1, "pitch") && !hand.shows(1, "width"));
        QVERIFY(rig.isOneStep("Add Key", [&] { hand.click(hand.inLane(1, "gain", 16.1, 20)); }));
        QVERIFY(rig.isOneStep("Move Keys", [&] { rig.type("Value of the key", "-7,5"); }));
        QVERIFY(rig.isOneStep("Move Keys", [&] { rig.type("Time of the key", "17.25"); }));
        QVERIFY(rig.source().gainDb.points().back() == Curve::Point({.at = 17.25, .value = -7.5}));

        // A box over both lanes. A drag along leaves the values exactly alone.
        hand.drag(hand.inLane(1, "gain", 1, 28), hand.inLane(1, "pitch", 7, -22));
        QVERIFY(rig.isOneStep("Move Keys",
                              [&] { hand.drag(hand.inLane(1, "gain", 6, 0), hand.inLane(1, "gain", 9.1, 0)); }));
        QVERIFY(rig.source().gainDb == keysAt({{5, -30}, {9, 0}, {12, -12}, {17.25, -7.5}}));
        QVERIFY(rig.source().pitchSemitones == ramp(6, -12, 14, 12));
        // Up and down, only the lane in hand moves. A pixel is 2.3 dB.
        QVERIFY(rig.isOneStep("Move Keys",
                              [&] { hand.drag(hand.inLane(1, "gain", 9, 0), hand.inLane(1, "gain", 9, -20)); }));
        CHECK_NEAR(rig.source().gainDb.valueAt(5), -50, 2.3);
        QVERIFY(rig.source().pitchSemitones == ramp(6, -12, 14, 12));
        QVERIFY(rig.isOneStep("Delete Keys", [&] { rig.key(Qt::Key_Delete); }));
        QVERIFY(rig.source().gainDb == ramp(12, -12, 17.25, -7.5) && rig.source().pitchSemitones == keysAt({{14, 12}}));
        // In a lane, Delete never takes the source.
        rig.key(Qt::Key_Delete);
        QCOMPARE(rig.scene().sources.size(), 2);

        QVERIFY(rig.isOneStep("Copy Keys", [&] {
            hand.drag(hand.inLane(1, "gain", 12, -12), hand.inLane(1, "gain", 3, -12), Qt::ControlModifier);
        }));
        QVERIFY(rig.isOneStep("Delete Key",
                              [&] { Rig::mouse(QTest::MouseDClick, hand.view(), hand.inLane(1, "gain", 12, -12)); }));
        QVERIFY(rig.source().gainDb == ramp(3, -12, 17.25, -7.5));
        QVERIFY(rig.isOneStep("Add Key",
                              [&] { Rig::mouse(QTest::MouseDClick, hand.view(), hand.inLane(1, "gain", 10, 20)); }));
    }

    void keysSnapToMarkersAndToEachOther()
    {
        Scene scene = keyedScene();
        scene.markers = {{.seconds = 9.23, .name = "Door"}};
        scene.sources[0].pitchSemitones = ramp(3, -12, 10.77, 12);
        TimelineRig rig(scene);
        const auto dragTo = [&rig](double seconds) {
            const double from = rig.source().gainDb.points()[1].at;
            rig.hand.drag(rig.hand.inLane(1, "gain", from, 0), rig.hand.inLane(1, "gain", seconds, 0));
            return rig.source().gainDb.points()[1].at;
        };
        QCOMPARE(dragTo(9.13), 9.23);
        QCOMPARE(dragTo(10.87), 10.77);
        QCOMPARE(dragTo(7.15), 7);
        rig.key(Qt::Key_S, Qt::ShiftModifier);
        CHECK_NEAR(dragTo(5.25), 5.25, rig.hand.view()->timeScale().perPx());
    }

    void lanesOpenCloseAndFold()
    {
        TimelineRig rig(keyedScene());
        const TimelineHand &hand = rig.hand;
        QVERIFY(hand.openLane("Low") && hand.openLane("Width"));
        QVERIFY(hand.shows(1, "eq_low") && hand.shows(1, "width") && hand.shows(1, "gain"));
        hand.click(hand.row(1, "gain").buttonRect().center());
        QVERIFY(!hand.shows(1, "gain"));
        hand.click(hand.row(1).foldRect().center());
        QVERIFY(!hand.shows(1, "pitch"));
        hand.click(hand.row(1).foldRect().center());
        QVERIFY(hand.shows(1, "pitch") && !rig.document.isModified());
    }

    void markersAreAddedNamedMovedAndReached()
    {
        TimelineRig rig;
        const TimelineHand &hand = rig.hand;
        QVERIFY(rig.isOneStep("Add Marker", [&] { Rig::mouse(QTest::MouseDClick, hand.ruler(), hand.inStrip(12.1)); }));
        QVERIFY(rig.isOneStep("Name Marker", [&] { hand.enter("door slams"); }));
        hand.goTo("15,25");
        QVERIFY(rig.isOneStep("Add Marker", [&] { rig.key(Qt::Key_M, Qt::ShiftModifier); }));
        QVERIFY(rig.isOneStep("Move Marker", [&] { Rig::drag(hand.ruler(), hand.inStrip(15.5), hand.inStrip(3.3)); }));
        QVERIFY(rig.scene().markers ==
                std::vector<Marker>({{.seconds = 3, .name = "Marker 2"}, {.seconds = 12, .name = "door slams"}}));
        rig.key(Qt::Key_Q);
        QCOMPARE(rig.playback.seconds(), 12);
        rig.key(Qt::Key_Q);
        QCOMPARE(rig.playback.seconds(), 3);
        rig.key(Qt::Key_W);
        QVERIFY(rig.isOneStep("Move Marker", [&] { rig.type("Time of the marker", "11.125"); }));
        Rig::mouse(QTest::MouseClick, hand.ruler(), hand.inStrip(3.2));
        QCOMPARE(rig.playback.seconds(), 3);
        QVERIFY(rig.isOneStep("Delete Marker", [&] { rig.key(Qt::Key_Delete); }));
        QVERIFY(rig.scene().markers == std::vector<Marker>({{.seconds = 11.125, .name = "door slams"}}));
        QCOMPARE(rig.scene().sources.size(), 2);
    }

    void playbackLoopsTheRange()
    {
        TimelineRig rig;
        const TimelineHand &hand = rig.hand;
        QVERIFY(rig.isOneStep("Set Range", [&] { Rig::drag(hand.ruler(), hand.inStrip(9.1), hand.inStrip(5.9)); }));
        QVERIFY(rig.isOneStep("Set Range", [&] { Rig::drag(hand.ruler(), hand.inStrip(9), hand.inStrip(7)); }));
        QVERIFY(rig.scene().range == TimeRange({.fromSeconds = 6, .untilSeconds = 7}));
        rig.key(Qt::Key_Home);
        rig.key(Qt::Key_Space);
        // The shot on the right would have ended at 8 s.
        CHECK_NEAR(rig.listenAndWatch(3.5).between(2.5, 3.5).levelDb(1), -20, kBarScatterDb);
        CHECK_NEAR(rig.playback.seconds(), 6.5, 0.02);
        rig.key(Qt::Key_Space);
        hand.goTo("2");
        QVERIFY(rig.isOneStep("Set Range", [&] { rig.key(Qt::Key_I, Qt::ShiftModifier); }));
        QVERIFY(rig.scene().range == TimeRange({.fromSeconds = 2, .untilSeconds = 7}));
        QVERIFY(rig.isOneStep("Clear Range", [&] { rig.key(Qt::Key_Delete); }));
    }

    void timeIsToldAndTypedAsTimecode()
    {
        TimelineRig rig;
        const TimelineHand &hand = rig.hand;
        QVERIFY(rig.isOneStep("Change Timecode", [&] {
            rig.trigger("frameRate");
            rig.find<QComboBox>("Frame rate")->setCurrentText("23.976");
            rig.type("Starts at", "01:00:00:24");
            CHECK_HOLDS(textOf(rig.top()), "Type a frame that there is");
            rig.type("Starts at", "01:00:00:00");
            rig.accept();
        }));
        hand.goTo("01:00:10:12");
        CHECK_NEAR(rig.playback.seconds(), 10.5 * 1.001, 1e-9);
        QCOMPARE(rig.find<QLineEdit>("Playhead")->text(), "01:00:10:12");
        hand.goTo("1x");
        CHECK_HOLDS(rig.window.statusBar()->currentMessage(), "is not a time");
        CHECK_NEAR(rig.playback.seconds(), 10.5 * 1.001, 1e-9);
        // The grid is now of whole frames.
        hand.drag(hand.onBar(2, 5), hand.onBar(2, 14));
        CHECK_NEAR(rig.source(1).startSeconds, 13 * 1.001, 1e-9);
        rig.key(Qt::Key_T, Qt::ShiftModifier);
        QCOMPARE(rig.find<QLineEdit>("Playhead")->text(), "0:10.51");
    }

    void itAllWorksByKeyboard()
    {
        TimelineRig rig(keyedScene());
        const TimelineHand &hand = rig.hand;
        rig.key(Qt::Key_Down);
        rig.key(Qt::Key_Right);
        rig.key(Qt::Key_Right);
        QCOMPARE(hand.view()->accessibleDescription(), "Left, Gain: 0.0 dB at 0:06.00");
        rig.key(Qt::Key_Right, Qt::ShiftModifier);
        QVERIFY(rig.isOneStep("Move Keys", [&] { rig.key(Qt::Key_Right, Qt::ControlModifier); }));
        QVERIFY(rig.isOneStep("Move Keys", [&] { rig.key(Qt::Key_Down, Qt::ControlModifier); }));
        rig.key(Qt::Key_Escape);
        hand.goTo("15");
        QVERIFY(rig.isOneStep("Add Key", [&] { rig.key(Qt::Key_Return); }));
        QVERIFY(rig.isOneStep("Move Keys", [&] { hand.enter("-40"); }));
        QVERIFY(rig.source().gainDb == keysAt({{2, -30}, {6.5, -1}, {12.5, -13}, {15, -40}}));

        rig.key(Qt::Key_Down);
        rig.key(Qt::Key_Down);
        QVERIFY(rig.document.selection() == Selection{2});
        QVERIFY(rig.isOneStep("Move", [&] { rig.key(Qt::Key_Right, Qt::ControlModifier); }));
        QVERIFY(rig.isOneStep("Change Trim", [&] { rig.key(Qt::Key_Down, Qt::ControlModifier); }));
        for (const auto &[time, name, key] : {std::tuple("5", "Trim Start", Qt::Key_J), {"8", "Trim End", Qt::Key_K}}) {
            hand.goTo(time);
            QVERIFY(rig.isOneStep(name, [&] { rig.key(key, Qt::ShiftModifier); }));
        }
        hand.goTo("6");
        QVERIFY(rig.isOneStep("Fade In", [&] { rig.key(Qt::Key_Slash); }));
        QVERIFY(rig.isOneStep("Fade Out", [&] { rig.key(Qt::Key_Backslash); }));
        QCOMPARE(rig.source(1).offsetSeconds, 0.5);
        QVERIFY(rig.source(1).fadeInSeconds == 1 && rig.source(1).fadeOutSeconds == 2);
        rig.key(Qt::Key_Right);
        QCOMPARE(hand.view()->accessibleDescription(), "Right, from 0:05.00 to 0:08.00, with its fader at -1.0 dB");
        for (const QWidget *const control : hand.view()->parentWidget()->findChildren<QWidget *>()) {
            const bool takesTab = (control->focusPolicy() & Qt::TabFocus) != 0 && control->isVisible();
            QVERIFY2(!takesTab || !control->accessibleName().isEmpty(), control->metaObject()->className());
        }
    }
};

SOUGH_TEST(TimelineTest)
#include "TimelineTest.moc"
