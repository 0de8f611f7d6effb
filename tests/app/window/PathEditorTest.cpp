#include "tests/app/window/SavedStep.h"
#include "widgets/scene/ScenePainter.h"

#include <QPainter>

using namespace sough;
using namespace sough::test;

namespace {

constexpr Qt::KeyboardModifiers kCtrlShift = Qt::ControlModifier | Qt::ShiftModifier;

/// Eight seconds of one source, 2 m ahead.
Scene aheadScene()
{
    Scene scene = sceneOf({sourceAt(0)}, "quad");
    scene.sources[0].distanceMetres = 2;
    scene.durationSeconds = 8;
    return scene;
}

double missMetres(const Source &source, double seconds, Position wanted)
{
    const Position place = source.positionAt(seconds);
    return std::hypot(place.x - wanted.x, place.y - wanted.y, place.z - wanted.z);
}

/// A drag ends on a whole pixel, and a stroke is simplified by one and a half.
double pixelsAsMetres(Rig &rig)
{
    return 3 / rig.find<SceneView>()->map().pxPerMetre;
}

} // namespace

class PathEditorTest : public QObject {
    Q_OBJECT

private slots:
    void anOrbitTakesTwoKeyPressesAndLastsAsLongAsTheSource()
    {
        Scene scene = aheadScene();
        scene.sources[0].startSeconds = 1;
        scene.sources[0].stopSeconds = 5;
        Rig rig(scene);
        checkSavedStep(rig, "Orbit", [&] {
            rig.key(Qt::Key_O, kCtrlShift);
            rig.key(Qt::Key_Return);
        });
        CHECK_BELOW(missMetres(rig.source(), 1, {.y = 2}), 1e-9);
        CHECK_BELOW(missMetres(rig.source(), 2, {.x = -2}), 1e-9);
        CHECK_BELOW(missMetres(rig.source(), 3, {.y = -2}), 1e-9);
        CHECK_BELOW(missMetres(rig.source(), 5, {.y = 2}), 1e-9);
        // An eighth of a turn in, it is in the front left speaker, and at seven eighths in the front right.
        const Audio audio = render(rig.scene(), 5);
        CHECK_NEAR(audio.between(1.48, 1.52).levelDb(0), audio.between(1.48, 1.52).levelDb(), 0.2);
        CHECK_NEAR(audio.between(4.48, 4.52).levelDb(1), audio.between(4.48, 4.52).levelDb(), 0.2);

        const Scene orbiting = rig.scene();
        rig.key(Qt::Key_O, kCtrlShift);
        rig.type("Turns", "3");
        QVERIFY(rig.scene() != orbiting);
        rig.key(Qt::Key_Escape);
        QVERIFY(rig.scene() == orbiting);
    }

    void anOrbitGoesRoundAListenerWhoWalks()
    {
        Scene scene = aheadScene();
        scene.listener.xMetres = ramp(0, 0, 8, 8);
        Rig rig(scene);
        checkSavedStep(rig, "Orbit", [&] {
            Rig::click(rig.reveal("Orbit…"));
            rig.settle();
            rig.type("Radius", "3");
            rig.type("Turns", "2");
            stepChoice(rig, "Direction", Qt::Key_Down);
            rig.accept();
        });
        // The sag of a chord of 5 degrees at 3 m.
        CHECK_BELOW(missMetres(rig.source(), 1, {.x = 4}), 0.003);
        CHECK_BELOW(missMetres(rig.source(), 6, {.x = 6, .y = -3}), 0.003);
    }

    void aPassByIsNearestHalfwayOnTheSideWhereTheSourceStood()
    {
        Scene scene = aheadScene();
        scene.sources[0].azimuthDeg = 90;
        Rig rig(scene);
        rig.playback.seek(2);
        checkSavedStep(rig, "Pass-By", [&] {
            rig.key(Qt::Key_P, kCtrlShift);
            rig.type("Duration", "4");
            rig.accept();
        });
        // Whoever faces left has the front on their right.
        CHECK_BELOW(missMetres(rig.source(), 2, {.x = -2, .y = -20}), 1e-9);
        CHECK_BELOW(missMetres(rig.source(), 4, {.x = -2}), 1e-9);
        CHECK_BELOW(missMetres(rig.source(), 6, {.x = -2, .y = 20}), 1e-9);
        const SceneView *const view = rig.find<SceneView>();
        for (const QPointF &end : view->map().lineOf(rig.source())) {
            QVERIFY(view->rect().contains(end.toPoint()));
        }
    }

    void aDrawnPathIsWalkedAtAnEvenSpeedInTheTimeGiven()
    {
        Rig rig(aheadScene());
        const SceneView *const view = rig.find<SceneView>();
        const SceneMap map = view->map();
        const double slackMetres = pixelsAsMetres(rig);
        rig.key(Qt::Key_P);
        rig.key(Qt::Key_Escape);
        QVERIFY(!rig.action("drawPath")->isChecked());
        checkSavedStep(rig, "Draw Path", [&] {
            rig.key(Qt::Key_P);
            Rig::pull(view, map.pixelOf(-2, 1), map.pixelOf(2, 1));
            Rig::mouse(QTest::MouseMove, view, map.pixelOf(2, 0));
            Rig::mouse(QTest::MouseRelease, view, map.pixelOf(2, 0));
            QVERIFY(QTest::qWaitFor([&] { return rig.top() != &rig.window; }));
            rig.settle();
            rig.type("Duration", "0:05");
            rig.accept();
        });
        QCOMPARE(pathKeys(rig.source()).size(), 3);
        CHECK_BELOW(missMetres(rig.source(), 0, {.x = -2, .y = 1}), slackMetres);
        CHECK_BELOW(missMetres(rig.source(), 2, {.y = 1}), slackMetres);
        CHECK_BELOW(missMetres(rig.source(), 4, {.x = 2, .y = 1}), slackMetres);
        CHECK_BELOW(missMetres(rig.source(), 5, {.x = 2}), slackMetres);
    }

    void aPointStartsAPathWhichDragsGoOnWithAndItsLineMoves()
    {
        Rig rig(aheadScene());
        const SceneView *const view = rig.find<SceneView>();
        const SceneMap map = view->map();
        const double slackMetres = pixelsAsMetres(rig);
        stepChoice(rig, "Coordinates", Qt::Key_Down);
        rig.find<SceneView>()->setFocus();
        checkSavedStep(rig, "Add Path Point", [&] { rig.key(Qt::Key_P, Qt::ShiftModifier); });
        rig.playback.seek(4);
        checkSavedStep(rig, "Set Path Point", [&] { Rig::drag(view, map.pixelOf(0, 2), map.pixelOf(3, 2)); });
        CHECK_BELOW(missMetres(rig.source(), 0, {.y = 2}), 1e-9);
        CHECK_BELOW(missMetres(rig.source(), 2, {.x = 1.5, .y = 2}), slackMetres);
        checkSavedStep(rig, "Move", [&] { Rig::drag(view, map.pixelOf(1, 2), map.pixelOf(1, 1)); });
        CHECK_BELOW(missMetres(rig.source(), 0, {.y = 1}), slackMetres);
        CHECK_BELOW(missMetres(rig.source(), 4, {.x = 3, .y = 1}), slackMetres);
    }

    void otherCoordinatesKeepThePlaceAndThePath_data()
    {
        QTest::addColumn<int>("kind");
        QTest::newRow("still") << 0;
        QTest::newRow("spiral") << 1;
        QTest::newRow("line through the head") << 2;
        QTest::newRow("jump") << 3;
    }

    void otherCoordinatesKeepThePlaceAndThePath()
    {
        QFETCH(int, kind);
        Scene scene = aheadScene();
        Source &given = scene.sources[0];
        given.azimuthDeg = kind == 1 ? ramp(0, 0, 8, 720) : (kind == 3 ? ramp(3.05, 10, 3.05, 100) : Curve(120));
        given.elevationDeg = 20;
        given.distanceMetres = kind == 1 ? ramp(2, 1, 6, 9) : Curve(3);
        if (kind == 2) {
            given = Source{.id = given.id, .sound = given.sound, .polar = false, .xMetres = ramp(0, -20, 8, 20)};
        }
        Rig rig(scene);
        for (int turn = 1; turn <= 2; ++turn) {
            checkSavedStep(rig, "Change Coordinates",
                           [&] { stepChoice(rig, "Coordinates", rig.source().polar ? Qt::Key_Down : Qt::Key_Up); });
            for (int tenth = 0; tenth <= 80; ++tenth) {
                const Position was = given.positionAt(tenth / 10.0);
                // Each change keeps to 0.2% at the quarters of a piece, and a little more between them.
                CHECK_BELOW(missMetres(rig.source(), tenth / 10.0, was),
                            turn * 0.003 * std::max(std::hypot(was.x, was.y, was.z), 1.0));
            }
        }
        QCOMPARE(rig.source().polar, given.polar);
        QCOMPARE(pathKeys(rig.source()).empty(), kind == 0);
    }

    void labelsKeepOffEachOtherAndTheDiscs()
    {
        SceneViewState state;
        Scene scene = sceneOf({});
        for (int index = 0; index < 8; ++index) {
            scene.add(sourceAt(4 * index)).name = "Thunder " + std::to_string(index);
        }
        state.scene = std::make_shared<Scene>(scene);
        QImage picture(800, 400, QImage::Format_RGB32);
        QPainter painter(&picture);
        const SceneMap map{.originPx = {400, 250}, .pxPerMetre = 100, .listenerPx = {400, 250}};
        const auto labels = ScenePainter(painter, state, map, picture.rect()).labels();
        QCOMPARE(labels.size(), 8);
        for (const auto &label : labels) {
            for (const auto &other : labels) {
                QVERIFY(&label == &other || !label.box.intersects(other.box));
                QVERIFY(!label.box.contains(map.pixelOf(*other.source)));
            }
        }
    }

    void crowdedKeysAreShownApartAndZoomingInBringsOutMore()
    {
        std::vector<PathPoint> path;
        for (int step = 0; step <= 200; ++step) {
            path.push_back({.seconds = step / 50.0, .x = step / 100.0, .y = step % 2 / 100.0});
        }
        Source source = sourceAt(0);
        setPath(source, path);
        const auto shownAt = [&](double pxPerMetre) {
            return SceneMap{.originPx = {10, 100}, .pxPerMetre = pxPerMetre}.shownKeysOf(source, {0, 0, 1000, 200});
        };
        const std::vector<PathPoint> shown = shownAt(50);
        // 100 pixels have room for six gaps of 16.
        CHECK_BETWEEN(shown.size(), 6, 7);
        QCOMPARE(shown[0].seconds, 0.0);
        QCOMPARE(shown[1].seconds, 4.0);
        CHECK_ABOVE(shownAt(400).size(), 35);
    }
};

SOUGH_TEST(PathEditorTest)
#include "PathEditorTest.moc"
