#include "tests/app/window/Rig.h"
#include "tests/support/Sounds.h"
#include "widgets/scene/ImageMarks.h"
#include "widgets/sound/ImageView.h"

#include <QSignalSpy>

using namespace sough;
using namespace sough::test;

namespace {

/// The real window, with a recording added that has its lows on the left and its highs on the right.
struct SidesRig : Rig {
    SidesRig() : Rig(sceneOf({}))
    {
        folder.writeAudio("sides.wav", interleave({bandNoise(1, 100, 700, -20), bandNoise(1, 4000, 10000, -20)}));
        files.add({folder.path("sides.wav")});
        settle();
    }

    double lowsLeanDb()
    {
        listen(0.1);
        const Audio heard = listen(0.6);
        return bandLevelDb(heard.channel(0), 200, 600) - bandLevelDb(heard.channel(1), 200, 600);
    }
};

} // namespace

class ImageWindowTest : public QObject {
    Q_OBJECT

private slots:
    void anAddedRecordingPlaysAsItLay()
    {
        SidesRig rig;
        rig.key(Qt::Key_Space);
        CHECK_ABOVE(rig.lowsLeanDb(), 30);
        rig.type("Image", "0");
        // The balance of 0.6 s of a band 400 Hz wide scatters by 0.3 dB.
        CHECK_NEAR(rig.lowsLeanDb(), 0, 1.2);
    }

    void theEditorAndTheArcShowIt()
    {
        SidesRig rig;
        rig.key(Qt::Key_5, Qt::ControlModifier);
        auto *const view = rig.find<ImageView>();
        const auto at = [&](double hz) {
            return QPointF(view->timeScale().px(0.5), view->bandScale().px(bandPosition(hz)));
        };
        const QImage picture = view->grab().toImage();
        QCOMPARE(picture.pixelColor(at(400).toPoint()).hue(), 30);
        QCOMPARE(picture.pixelColor(at(6000).toPoint()).hue(), 210);
        const QSignalSpy said(view, &ImageView::pointed);
        Rig::mouse(QTest::MouseMove, view, at(6000));
        CHECK_HOLDS(said.last()[0].toString(), "90° right, 0% diffuse");

        const std::vector<ImageMark> marks = imageMarksOf(rig.source(), 0, 0.5);
        // To a degree.
        CHECK_NEAR(marks.at(static_cast<std::size_t>(bandPosition(400))).along, 1, 0.01);
        CHECK_NEAR(marks.at(static_cast<std::size_t>(bandPosition(6000))).along, -1, 0.01);
        const QImage plan = rig.find<SceneView>()->grab().toImage();
        rig.type("Image", "0");
        QVERIFY(rig.find<SceneView>()->grab().toImage() != plan);
    }

    void anotherAnalysisSetsTheWidthUnlessItWasChosen()
    {
        SidesRig rig;
        const auto analyse = [&](std::size_t channel) {
            Recipe recipe;
            recipe.part.channel = channel;
            rig.files.analyseAgain({{.id = rig.source().id, .recording = rig.source().origin, .recipe = recipe}});
            rig.settle();
            return rig.source().widthDeg.valueAt(0);
        };
        QCOMPARE(analyse(1), 0);
        QCOMPARE(analyse(0), 180);
        rig.type("Width", "70");
        QCOMPARE(analyse(1), 70);
    }
};

SOUGH_TEST(ImageWindowTest)
#include "ImageWindowTest.moc"
