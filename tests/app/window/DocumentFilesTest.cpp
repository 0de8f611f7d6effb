#include "app/window/Preferences.h"
#include "tests/app/window/Rig.h"

#include <QCheckBox>
#include <QMimeData>
#include <QPushButton>

using namespace sough;
using namespace sough::test;

namespace {

Scene leftScene()
{
    Scene scene = sceneOf({sourceAt(60, 40, whiteSound(-20, 2))});
    scene.sources[0].name = "Noise";
    return scene;
}

} // namespace

class DocumentFilesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { QApplication::setAttribute(Qt::AA_DontUseNativeDialogs); }

    void anExportIsWhatWasPreviewedAndIsReported()
    {
        Rig rig(leftScene());
        rig.key(Qt::Key_E, Qt::ControlModifier);
        rig.type("File", "surf.flac");
        rig.type("Length", "0:03,5");
        CHECK_HOLDS(textOf(rig.top()), "surf.flac\n0:03.50 long, 2 channels");
        rig.key(Qt::Key_Return);
        const Audio audio = rig.folder.readAudio("surf.flac");
        QCOMPARE(audio.seconds(), 3.5);
        // One step of 24 bits, and as much again for dither.
        CHECK_BELOW(peakDifference(audio.interleaved, render(rig.scene(), 3.5).interleaved), 3e-7);
        const double peak = std::max(std::ranges::max(audio.interleaved), -std::ranges::min(audio.interleaved));
        CHECK_HOLDS(textOf(rig.top()),
                    QString("peaks at %1 dB and has a loudness of -1").arg(decibels(peak * peak), 0, 'f', 1));

        // The next export starts from this one.
        rig.accept();
        rig.key(Qt::Key_E, Qt::ControlModifier);
        CHECK_HOLDS(textOf(rig.top()), "surf.flac\n0:03.50 long");
        CHECK_HOLDS(textOf(rig.top()), "This replaces the file");
    }

    void theExportDialogMakesNormalisedVariationsOfStems()
    {
        Rig rig(leftScene());
        rig.key(Qt::Key_E, Qt::ControlModifier);
        rig.tick("More options");
        rig.type("Variations", "2");
        rig.find<QCheckBox>("Stems")->click();
        rig.find<QCheckBox>("Normalise")->click();
        rig.type("Loudness", "-30");
        CHECK_HOLDS(textOf(rig.top()), "2 files, from 01-Noise-01.wav to 01-Noise-02.wav");
        rig.accept();
        QCOMPARE(rig.folder.list("Test"), QStringList({"01-Noise-01.wav", "01-Noise-02.wav"}));
        CHECK_HOLDS(textOf(rig.top()), "loudness of -30.0 LUFS");
    }

    void anExportThatCannotBeMadeSaysWhy()
    {
        Rig rig(leftScene());
        rig.key(Qt::Key_E, Qt::ControlModifier);
        rig.type("Start", "50");
        CHECK_HOLDS(textOf(rig.top()), "nothing to render");
        rig.type("Start", "0");
        rig.type("File", "missing/surf.wav");
        rig.accept();
        CHECK_HOLDS(textOf(rig.top()), "\nsurf.wav: ");
        CHECK_HOLDS(qobject_cast<QMessageBox *>(rig.top())->detailedText(), "missing/surf.wav: ");
    }

    void aCancelledExportLeavesNoFileAndTheWindowWorksMeanwhile()
    {
        Rig rig(leftScene());
        const QStringList before = rig.folder.list();
        rig.key(Qt::Key_E, Qt::ControlModifier);
        rig.type("File", "long.flac");
        rig.type("Length", "80000");
        qobject_cast<QDialog *>(rig.top())->accept();
        QTRY_VERIFY_WITH_TIMEOUT(rig.jobs.shown().at(0).fraction > 0, 60'000);
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(0.5, 10), rig.cell(1, 10));
        QCOMPARE(rig.document.history().count(), 1);
        Rig::click(rig.find("Cancel"));
        rig.settle();
        QCOMPARE(rig.top(), &rig.window);
        QCOMPARE(rig.folder.list().filter("flac"), before.filter("flac"));
    }

    void aSavedSceneHoldsItsSoundsAndReopensToTheSameSamples()
    {
        Rig rig(leftScene());
        rig.folder.writeAudio("noise.wav", interleave({whiteNoise(1, -25)}));
        rig.files.add({rig.folder.path("noise.wav")});
        rig.settle();
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(0.2, 10), rig.cell(0.8, 25));
        const SceneView *const view = rig.find<SceneView>();
        Rig::drag(view, view->map().pixelOf(rig.source(1)), view->map().pixelOf(1, 0.3));
        const Audio before = render(rig.scene());
        QVERIFY(rig.window.isWindowModified());

        rig.key(Qt::Key_S, Qt::ControlModifier);
        rig.chooseFile("cove");
        QVERIFY(!rig.window.isWindowModified());
        QCOMPARE(rig.window.windowHandle()->title(), "cove – Sough");
        QCOMPARE(preferences::recentFiles(), QStringList(rig.folder.path("cove.sough")));
        QVERIFY(QFile::remove(rig.folder.path("noise.wav")));
        rig.key(Qt::Key_N, Qt::ControlModifier);
        QVERIFY(rig.scene().sources.empty());
        rig.key(Qt::Key_O, Qt::ControlModifier);
        rig.chooseFile("cove.sough");
        QVERIFY(render(rig.scene()).interleaved == before.interleaved);
    }

    void aCommandTakesTheNumberThatIsBeingTyped()
    {
        Rig rig(leftScene());
        Rig::click(rig.reveal("Bed in the sound"));
        QTest::keyClicks(rig.find("Bed in the sound"), "-6");
        rig.key(Qt::Key_N, Qt::ControlModifier);
        QCOMPARE(rig.source().sound->layers().mixOf(Layer::Bed).gainDb, -6);
        rig.answer(QMessageBox::Discard);
        QVERIFY(rig.scene().sources.empty());
    }

    void anAnalysisThatEndsDuringAStrokeKeepsItsSound()
    {
        Rig rig(leftScene());
        rig.folder.writeAudio("noise.wav", interleave({whiteNoise(1, -25)}));
        const QWidget *const view = rig.find<EnvelopeView>();
        Rig::pull(view, rig.cell(0.2, 10), rig.cell(0.5, 10));
        rig.files.add({rig.folder.path("noise.wav")});
        rig.settle();
        Rig::mouse(QTest::MouseMove, view, rig.cell(0.8, 10));
        Rig::mouse(QTest::MouseRelease, view, rig.cell(0.8, 10));
        QCOMPARE(rig.source(1).sound->durationSeconds(), 1);
        QCOMPARE(rig.document.history().count(), 2);
    }

    void closingAsksAboutARunningExport()
    {
        Rig rig(leftScene());
        rig.key(Qt::Key_E, Qt::ControlModifier);
        rig.type("File", "long.flac");
        rig.type("Length", "80000");
        qobject_cast<QDialog *>(rig.top())->accept();
        QVERIFY(!rig.window.close());
        CHECK_HOLDS(textOf(rig.top()), "is not finished");
        Rig::click(qobject_cast<QMessageBox *>(rig.top())->button(QMessageBox::Yes));
        QTRY_VERIFY_WITH_TIMEOUT(!rig.window.isVisible(), 60'000);
    }

    void closingAsksAboutUnsavedWork()
    {
        Rig rig(leftScene());
        rig.type("Gain", "-3");
        rig.key(Qt::Key_Q, Qt::ControlModifier);
        rig.answer(QMessageBox::Cancel);
        QVERIFY(rig.window.isVisible());
        rig.key(Qt::Key_Q, Qt::ControlModifier);
        rig.answer(QMessageBox::Save);
        QTest::keyClicks(QApplication::focusWidget(), "kept");
        qobject_cast<QDialog *>(rig.top())->accept();
        QTRY_VERIFY_WITH_TIMEOUT(!rig.window.isVisible(), 60'000);
        QVERIFY(loadScene(rig.folder.file("kept.sough")).sources[0].gainDb.is(-3));
    }

    void droppingTwentyFilesAddsTheGoodOnesAndListsTheBad()
    {
        Rig rig(sceneOf({}));
        QList<QUrl> urls;
        for (int index = 0; index < 20; ++index) {
            const QString name = QString("take %1.wav").arg(index);
            if (index % 7 == 3) {
                rig.folder.write(name, "no audio here");
            } else {
                rig.folder.writeAudio(name, interleave({whiteNoise(0.5, -30, index)}));
            }
            urls << QUrl::fromLocalFile(rig.folder.path(name));
        }
        QMimeData data;
        data.setUrls(urls);
        const SceneView *const view = rig.find<SceneView>();
        const QPoint at = view->mapTo(&rig.window, view->map().pixelOf(-4, 0)).toPoint();
        QDragEnterEvent enter(at, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop(at, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&rig.window, &enter);
        QApplication::sendEvent(&rig.window, &drop);
        rig.settle();
        QCOMPARE(rig.scene().sources.size(), 17);
        QCOMPARE(rig.document.history().count(), 1);
        for (const char *const bad : {"take 3.wav: ", "take 10.wav: ", "take 17.wav: "}) {
            CHECK_HOLDS(textOf(rig.top()), bad);
        }
        const Audio audio = render(rig.scene());
        CHECK_ABOVE(audio.levelDb(0) - audio.levelDb(1), 10);
    }

    void withNoDeviceItSaysWhyAndStillEditsAndExports()
    {
        Rig rig(leftScene(),
                [](const ScenePtr & /*scene*/, const PlayerSettings & /*settings*/) -> std::unique_ptr<Output> {
                    throw Error("there is no audio device");
                });
        rig.key(Qt::Key_Space);
        QVERIFY(!rig.playback.isPlaying());
        CHECK_HOLDS(textOf(&rig.window), "No sound: there is no audio device");
        rig.type("Gain", "-10");
        rig.key(Qt::Key_E, Qt::ControlModifier);
        rig.accept();
        // Two seconds of white noise scatter by 0.02 dB.
        CHECK_NEAR(rig.folder.readAudio("Test.wav").levelDb(), -30, 0.2);
    }
};

SOUGH_TEST(DocumentFilesTest)
#include "DocumentFilesTest.moc"
