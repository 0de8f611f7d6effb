#include "app/window/Autosave.h"
#include "tests/app/window/Rig.h"

#include <QLabel>

using namespace sough;
using namespace sough::test;

namespace {

Scene named(const char *name)
{
    Scene scene = sceneOf({sourceAt(0, 0, whiteSound(-20, 2))});
    scene.sources[0].name = name;
    return scene;
}

QString autosaveFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/autosave";
}

QStringList autosaves(const Rig &rig)
{
    return rig.folder.list(autosaveFolder()).filter(".sough");
}

/// Edits in a second window on the same profile, which then goes as it would in a crash.
void crashWith(Rig &rig, const char *name, double gainDb)
{
    MainWindow other(NullOutput::open);
    other.document().reset(named("Noise"), name, rig.folder.path(name + QString(".sough")));
    other.document().edit("Gain", [gainDb](Scene &scene) { scene.sources[0].gainDb = gainDb; });
    other.autosave().flush();
}

} // namespace

class RecoveryTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { QApplication::setAttribute(Qt::AA_DontUseNativeDialogs); }

    void anEditIsKeptWhileMoreFollowAndNoOtherCopyTakesIt()
    {
        Rig rig(named("Noise"));
        double gainDb = 0;
        const auto keptAfterAnEdit = [&] {
            rig.document.edit("Gain", [&](Scene &scene) { scene.sources[0].gainDb = gainDb -= 0.001; });
            return !autosaves(rig).isEmpty();
        };
        QVERIFY(QTest::qWaitFor(keptAfterAnEdit, 120'000));
        static_assert(Autosave::kDelay < std::chrono::seconds(30));
        const QStringList kept = autosaves(rig);
        CHECK_BELOW(loadScene(rig.folder.file(autosaveFolder() + '/' + kept[0])).sources[0].gainDb.valueAt(0), -0.0005);
        {
            MainWindow other(NullOutput::open);
            QVERIFY(!other.autosave().offerRecovery());
            other.close();
        }
        QCOMPARE(autosaves(rig), kept);
        rig.files.saveTo(rig.folder.path("saved.sough"));
        rig.settle();
        QCOMPARE(rig.folder.list(autosaveFolder()), QStringList());
    }

    void aCrashIsOfferedUntilItIsSavedOrGivenUp()
    {
        Rig rig(sceneOf({}));
        crashWith(rig, "<b>Cove", -7);
        rig.window.start({});
        rig.settle();
        CHECK_HOLDS(textOf(rig.top()), "unsaved changes to “<b>Cove”");
        rig.answer(QMessageBox::Cancel);
        rig.trigger("recover");
        rig.answer(QMessageBox::Open);
        QVERIFY(rig.source().gainDb.is(-7) && rig.window.isWindowModified());
        QCOMPARE(rig.document.path(), rig.folder.path("<b>Cove.sough"));
        QCOMPARE(autosaves(rig).size(), 1);
        rig.key(Qt::Key_N, Qt::ControlModifier);
        rig.answer(QMessageBox::Discard);
        QCOMPARE(rig.folder.list(autosaveFolder()), QStringList());

        crashWith(rig, "Other", -1);
        rig.trigger("recover");
        rig.answer(QMessageBox::Discard);
        QCOMPARE(rig.folder.list(autosaveFolder()), QStringList());
    }

    void aDamagedAutosaveIsSetAside()
    {
        Rig rig(named("Noise"));
        rig.folder.write(autosaveFolder() + "/x.sough", "{\"sources\": [{");
        rig.folder.write(autosaveFolder() + "/x.json", QByteArray(100, '\0'));
        rig.folder.write(autosaveFolder() + "/x.lock", "");
        rig.trigger("recover");
        rig.answer(QMessageBox::Open);
        CHECK_HOLDS(textOf(rig.top()), "x.sough: line 1");
        QCOMPARE(rig.source().name, "Noise");
        QCOMPARE(rig.folder.list(autosaveFolder()), QStringList("x.damaged"));
    }

    void aMissingSoundIsMarkedAndRelinked()
    {
        Rig rig(sceneOf({}));
        rig.folder.write("scene.sough", R"({"duration": 1, "sources": [{"sound": "gone.csv", "azimuth": 90}]})");
        rig.files.open(rig.folder.path("scene.sough"));
        rig.settle();
        CHECK_HOLDS(textOf(rig.top()), "gone.csv: no such file");
        rig.accept();
        CHECK_HOLDS(textOf(&rig.window), "gone.csv is missing");
        // Nothing that the window offers may trip over a source without a sound.
        for (const char *const id : {"play", "selectAll", "duplicate", "undo", "timeline", "timeline", "hearSound",
                                     "usePreset", "undo", "fit"}) {
            rig.trigger(id);
        }
        rig.key(Qt::Key_E, Qt::ControlModifier);
        CHECK_HOLDS(textOf(rig.top()), "gone.csv: it is missing");
        rig.key(Qt::Key_Escape);

        saveSound(*whiteSound(), rig.folder.file("found.soughsound"));
        rig.document.select({rig.source().id});
        rig.settle();
        Rig::click(rig.find("Relink…"));
        rig.settle();
        rig.chooseFile("found.soughsound");
        // A second of white noise scatters by 0.03 dB.
        CHECK_NEAR(render(rig.scene()).levelDb(0), -20, 0.2);
        rig.trigger("undo");
        QVERIFY(rig.source().missingOrigin() != nullptr);
    }

    void aNameStaysText()
    {
        Rig rig(named("<b>x&y</b>"));
        rig.document.reset(rig.scene(), "<b>x&y</b>");
        int shown = 0;
        for (const char *const id : {"timeline", "export", "transform", "scatter"}) {
            rig.trigger(id);
            for (const QWidget *const widget : rig.window.findChildren<QWidget *>()) {
                const QLabel *const label = qobject_cast<const QLabel *>(widget);
                if (label != nullptr && label->text().contains("<b>x")) {
                    QCOMPARE(label->textFormat(), Qt::PlainText);
                    ++shown;
                }
                QVERIFY2(!widget->toolTip().contains("<b>x"), qPrintable(widget->toolTip()));
            }
            rig.key(Qt::Key_Escape);
        }
        QVERIFY(shown >= 4);
    }
};

SOUGH_TEST(RecoveryTest)
#include "RecoveryTest.moc"
