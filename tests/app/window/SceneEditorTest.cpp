#include "tests/app/window/TimelineRig.h"
#include "tests/support/Plates.h"
#include "widgets/LevelMeter.h"
#include "widgets/scene/SourceList.h"

#include <QComboBox>
#include <QSignalSpy>

using namespace sough;
using namespace sough::test;

namespace {

/// A second of white noise scatters by 0.03 dB. The rest allows for the pixel that a drag ends on.
constexpr double kSceneScatterDb = 0.5;

/// Ten seconds of sources that stand ahead and, if there are two, behind.
Scene whiteScene(int count = 1)
{
    Scene scene = sceneOf({});
    scene.durationSeconds = 10;
    for (int index = 0; index < count; ++index) {
        scene.add(sourceAt(180 * index)).name = "Noise";
    }
    return scene;
}

double leftLeadDb(const Audio &audio)
{
    return audio.levelDb(0) - audio.levelDb(1);
}

} // namespace

class SceneEditorTest : public QObject {
    Q_OBJECT

private slots:
    void aDragToTheLeftIsLouderOnTheLeftBeforeTheButtonIsUp()
    {
        Rig rig(whiteScene());
        const Audio before = render(rig.scene(), 1);
        const SceneView *const view = rig.find<SceneView>();
        const SceneMap map = view->map();
        rig.key(Qt::Key_Space);
        CHECK_NEAR(leftLeadDb(rig.listen(1)), 0, kSceneScatterDb);
        Rig::pull(view, map.pixelOf(0, 1), map.pixelOf(-2, 0));
        const Audio heard = rig.listen(1).between(0.1, 1);
        CHECK_ABOVE(leftLeadDb(heard), 20);
        // Twice as far, and the air takes a little of the top.
        CHECK_NEAR(heard.levelDb(), -26.2, kSceneScatterDb);
        Rig::mouse(QTest::MouseRelease, view, map.pixelOf(-2, 0));
        QCOMPARE(rig.document.history().count(), 1);
        rig.key(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(render(rig.scene(), 1).interleaved == before.interleaved);
    }

    void aHandleWidensTheSource()
    {
        Rig rig(whiteScene());
        const SceneView *const view = rig.find<SceneView>();
        Rig::drag(view, view->map().handlesOf(rig.source())[0], view->map().pixelOf(-1, 0));
        CHECK_NEAR(rig.source().widthDeg.valueAt(0), 180, 2);
        const Audio audio = render(rig.scene(), 1);
        // That of half a circle, as Width.h gives it.
        CHECK_NEAR(correlation(audio.channel(0), audio.channel(1)), 0.6, 0.05);
    }

    void theListenerTurnsAndMoves()
    {
        Rig rig(whiteScene());
        const SceneView *const view = rig.find<SceneView>();
        const SceneMap map = view->map();
        Rig::drag(view, map.along(0, SceneMap::kYawHandlePx), map.along(90, 100));
        CHECK_BELOW(leftLeadDb(render(rig.scene(), 1)), -20);
        Rig::drag(view, map.listenerPx, map.pixelOf(2, 1));
        CHECK_NEAR(leftLeadDb(render(rig.scene(), 1)), 0, kSceneScatterDb);
        CHECK_NEAR(render(rig.scene(), 1).levelDb(), -26.2, kSceneScatterDb);
    }

    void aBoxSelectsSourcesToMoveDuplicateAndDelete()
    {
        Rig rig(whiteScene(2));
        const SceneView *const view = rig.find<SceneView>();
        const SceneMap map = view->map();
        Rig::drag(view, map.pixelOf(-2, 1.2), map.pixelOf(2, -1.2));
        QCOMPARE(rig.document.selection().size(), 2);
        rig.key(Qt::Key_D, Qt::ControlModifier);
        CHECK_NEAR(render(rig.scene(), 1).levelDb(), -14, kSceneScatterDb);
        rig.key(Qt::Key_Delete);
        CHECK_NEAR(render(rig.scene(), 1).levelDb(), -17, kSceneScatterDb);
        rig.key(Qt::Key_A, Qt::ControlModifier);
        Rig::drag(view, map.pixelOf(0, 1), map.pixelOf(4, 1));
        CHECK_BELOW(leftLeadDb(render(rig.scene(), 1)), -12);
    }

    void aDragOfOneAmongThousandsCopiesAndRelistsNoOther()
    {
        Scene crowd = whiteScene();
        scatterSource(crowd, 1, {.copies = 2999, .centre = {.x = 20}});
        Rig rig(crowd);
        const SceneView *const view = rig.find<SceneView>();
        const QPointF disc = view->map().pixelOf(rig.source());
        const QSignalSpy relisted(rig.find<SourceList>()->model(), &QAbstractItemModel::dataChanged);
        const auto copied = [&] {
            std::vector<std::size_t> indices;
            rig.scene().sources.forEachUnshared(crowd.sources, [&](std::size_t index) { indices.push_back(index); });
            return indices;
        };
        Rig::pull(view, disc, disc + QPointF(0, 20));
        QCOMPARE(copied(), std::vector<std::size_t>{0});
        Rig::mouse(QTest::MouseRelease, view, disc + QPointF(0, 20));
        rig.type("Gain", "-3");
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(0.2, 18), rig.cell(0.4, 18));
        QCOMPARE(rig.document.history().count(), 3);
        QCOMPARE(copied(), std::vector<std::size_t>{0});
        QCOMPARE(relisted.count(), 0);

        // What the view has kept of the crowd is still a true picture of it.
        SceneView *const plan = rig.find<SceneView>();
        rig.document.edit("Solo", forSources({9}, [](Source &source) { source.solo = true; }));
        const QImage kept = plan->grab().toImage();
        plan->zoomBy(2);
        QVERIFY(plan->grab().toImage() != kept);
        plan->zoomBy(0.5);
        QVERIFY(plan->grab().toImage() == kept);
    }

    void everyFieldHasItsRowAndItsLaneAndIsSaved()
    {
        // Between them, these have a use for every field.
        const Source polar{
            .sound = rollingSound(), .equaliser = {.points = {{.hz = 1000, .gainDb = 3}}}, .morphTo = whiteSound()};
        const Source cartesian{.sound = whiteSound(), .polar = false, .sized = true};
        Rig rig(sceneOf({polar, cartesian}));
        rig.key(Qt::Key_T);
        const auto typeInto = [&rig](const FieldSpec &field) {
            const QWidget *const row = rig.find(toQt(field.label));
            const double value = std::lerp(field.dial.least, field.dial.most, 0.7);
            rig.type(toQt(field.label), QString::number(value));
            saveScene(rig.scene(), rig.folder.file("fields.sough"));
            return row->toolTip().contains(toQt(field.tip)) ? value : NAN;
        };
        const auto saved = [&rig] { return loadScene(rig.folder.file("fields.sough")); };
        const auto hasLane = [&rig](const QString &name) { return TimelineHand{rig}.openLane(name); };
        for (const Field<Source> &field : kSourceFields) {
            QVERIFY(field.minimum <= field.initial && field.initial <= field.maximum);
            QVERIFY((Source().*field.curve).is(field.initial));
            const std::size_t index = polar.uses(field) ? 0 : 1;
            if (rig.source(index).uses(field)) {
                rig.document.select({rig.source(index).id});
                rig.settle();
                const double value = typeInto(field);
                CHECK_NEAR((saved().sources[index].*field.curve).valueAt(0), value, 1e-9);
                QVERIFY2(hasLane(toQt(field.label)), qPrintable(toQt(field.id)));
            } else {
                QCOMPARE(field.use, FieldUse::BySound);
            }
        }
        rig.document.select({1});
        for (const FixedField<Source> &field : kFixedSourceFields) {
            const double value = typeInto(field);
            CHECK_NEAR(saved().sources[0].*field.number, value, 1e-9);
        }
        rig.trigger("selectNone");
        for (const Field<Listener> &field : kListenerFields) {
            const double value = typeInto(field);
            CHECK_NEAR((saved().listener.*field.curve).valueAt(0), value, 1e-9);
            QVERIFY(hasLane("Listener: " + toQt(field.label)));
        }
    }

    void thePlayheadStaysWithTheSoundWhenStretchChangesInPlayback()
    {
        // Its level tells where in it the sound is: 5 dB a second.
        const SoundPtr rising = drawnSound(10, [](double seconds, std::size_t /*band*/) { return -90 + 5 * seconds; });
        Rig rig(sceneOf({sourceAt(0, 0, rising)}, "mono"));
        const Audio whole = render(rising);
        rig.key(Qt::Key_Space);
        rig.listenAndWatch(4);
        rig.type("Stretch", "4");
        const Audio heard = rig.listenAndWatch(2);
        // It goes on from 4 s at a quarter of the speed. The scene alone would put it at 1.5 s.
        CHECK_NEAR(rig.playback.soundSeconds(), 4.5, 0.03);
        // Half a second of noise scatters by 0.2 dB, and 1 dB is 0.2 s.
        CHECK_NEAR(heard.between(1.5, 2).levelDb(), whole.between(4.2, 4.7).levelDb(), 1);

        // After a pause, both go on from where the playhead is drawn.
        rig.key(Qt::Key_Space);
        rig.listen(0.1);
        const double pausedSeconds = rig.playback.soundSeconds();
        rig.key(Qt::Key_Space);
        const Audio resumed = rig.listenAndWatch(1);
        CHECK_NEAR(rig.playback.soundSeconds(), pausedSeconds + 0.25, 0.03);
        CHECK_NEAR(resumed.between(0.5, 1).levelDb(),
                   whole.between(pausedSeconds - 0.05, pausedSeconds + 0.45).levelDb(), 1);
    }

    void theListMutesSolosAndRenames()
    {
        Scene scene = whiteScene(2);
        scene.sources[1].azimuthDeg = 90;
        Rig rig(scene);
        const SourceList *const list = rig.find<SourceList>();
        const QRect row = list->visualItemRect(list->item(1));
        Rig::mouse(QTest::MouseClick, list->viewport(), SourceList::switchRect(row, true).center());
        CHECK_ABOVE(leftLeadDb(render(rig.scene(), 1)), 40);
        rig.key(Qt::Key_Space);
        rig.listenAndWatch(0.5);
        QCOMPARE(rig.playback.readings().size(), 1);
        CHECK_NEAR(rig.playback.readings().at(rig.source(1).id).levelDb, -20, 0.1);
        Rig::mouse(QTest::MouseClick, list->viewport(), SourceList::switchRect(row, false).center());
        CHECK_BELOW(render(rig.scene(), 1).levelDb(), -120);

        rig.key(Qt::Key_F2);
        QTest::keyClicks(QApplication::focusWidget(), "far surf");
        rig.key(Qt::Key_Return);
        QCOMPARE(rig.source().name, "far surf");
        QVERIFY(rig.playback.isPlaying());
    }

    void scatteredCopiesFillTheirAreaAndAreOneStep()
    {
        Rig rig(whiteScene());
        rig.trigger("scatter");
        rig.type("Copies", "49");
        rig.type("Centre, right", "-20");
        rig.accept();
        QCOMPARE(rig.scene().sources.size(), 50);
        QCOMPARE(rig.document.history().count(), 1);
        Scene copies = rig.scene();
        copies.sources[0].mute = true;
        CHECK_ABOVE(leftLeadDb(render(copies, 1)), 15);
    }

    void aDragDuringPlaybackBecomesAPathWhosePointsMove()
    {
        Rig rig(whiteScene());
        const SceneView *const view = rig.find<SceneView>();
        const SceneMap map = view->map();
        rig.key(Qt::Key_R);
        rig.key(Qt::Key_Space);
        Rig::mouse(QTest::MousePress, view, map.pixelOf(0, 1));
        for (const QPointF &metres : {QPointF(-2, 0), QPointF(-2, 0), QPointF(2, 0)}) {
            Rig::mouse(QTest::MouseMove, view, map.pixelOf(metres.x(), metres.y()));
            rig.listenAndWatch(1);
        }
        Rig::mouse(QTest::MouseRelease, view, map.pixelOf(2, 0));
        QCOMPARE(rig.document.history().undoText(), "Record Path");
        QCOMPARE(rig.document.history().count(), 1);
        Audio audio = render(rig.scene(), 5);
        CHECK_ABOVE(leftLeadDb(audio.between(1, 2)), 20);
        CHECK_BELOW(leftLeadDb(audio.between(3, 5)), -20);

        rig.key(Qt::Key_Space);
        rig.key(Qt::Key_Home);
        Rig::drag(view, map.pixelOf(2, 0), map.pixelOf(-3, 0));
        audio = render(rig.scene(), 5);
        CHECK_ABOVE(leftLeadDb(audio.between(3, 5)), 20);
    }

    void theInspectorTakesTypedValuesAndKeys()
    {
        Rig rig(whiteScene());
        rig.type("Gain", "-6,5");
        CHECK_NEAR(render(rig.scene(), 1).levelDb(), -26.5, 0.1);
        Rig::click(rig.find("Key of Azimuth"));
        rig.playback.seek(2);
        rig.type("Azimuth", "90");
        const Audio audio = render(rig.scene(), 3);
        CHECK_NEAR(leftLeadDb(audio.between(0, 0.05)), 0, 1);
        CHECK_ABOVE(leftLeadDb(audio.between(2.1, 3)), 40);
    }

    void theSpeakerTestGoesRoundTheLayout()
    {
        Rig rig(whiteScene());
        rig.trigger("quad");
        rig.trigger("testSpeakers");
        for (std::size_t channel = 0; channel < 4; ++channel) {
            const Audio audio = rig.listen(1).between(0.1, 0.7);
            CHECK_ABOVE(audio.levelDb(channel), -27);
            CHECK_NEAR(audio.levelDb(channel), audio.levelDb(), 0.1);
        }
        rig.key(Qt::Key_H);
        QCOMPARE(rig.playback.transport()->setup().layout.name, "binaural");
        rig.key(Qt::Key_H);
        QCOMPARE(rig.playback.transport()->setup().layout.name, "quad");
    }

    void aSlipOfTheGainIsLimitedLiveAndLightsTheClipLight()
    {
        Rig rig(whiteScene());
        rig.type("Gain", "60");
        rig.key(Qt::Key_Space);
        CHECK_BELOW(std::ranges::max(rig.listenAndWatch(0.5).interleaved), Limiter::kCeiling + 1e-6);
        CHECK_NEAR(render(rig.scene(), 1).levelDb(), 40, 0.1);
        rig.key(Qt::Key_Space);
        QVERIFY(rig.find<LevelMeter>()->hasClipped());
    }

    void everyControlIsNamedAndReachedByTabAndLeavesSpaceToTheTransport()
    {
        Rig rig(whiteScene());
        std::set<const QWidget *> reached;
        QStringList order;
        while (reached.insert(QApplication::focusWidget()).second) {
            const QWidget *const control = QApplication::focusWidget();
            const QByteArray name = control->metaObject()->className() + control->accessibleName().toUtf8();
            QVERIFY2(!control->accessibleName().isEmpty(), name);
            order << control->accessibleName();
            const bool isControl = control->inherits("QAbstractButton") || control->inherits("QComboBox") ||
                                   control->inherits("QLineEdit");
            QVERIFY2(!isControl || !control->toolTip().isEmpty(), name);
            const bool wasPlaying = rig.playback.isPlaying();
            rig.key(Qt::Key_Space);
            QVERIFY2(rig.playback.isPlaying() != wasPlaying, name);
            rig.key(Qt::Key_Tab);
        }
        for (const char *const name : {"Export…", "Library", "Scene", "Draw", "Pitch"}) {
            QVERIFY2(order.contains(name), qPrintable(order.join(", ")));
        }
        QVERIFY(!rig.document.isModified());
        std::set<QString> shortcuts;
        for (const QAction *const action : rig.window.findChildren<QAction *>()) {
            for (const QKeySequence &keys : action->shortcuts()) {
                QVERIFY2(shortcuts.insert(keys.toString()).second, qPrintable(keys.toString()));
            }
        }
    }
};

SOUGH_TEST(SceneEditorTest)
#include "SceneEditorTest.moc"
