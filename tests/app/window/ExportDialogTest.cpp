#include "app/window/dialogs/NamedExports.h"
#include "tests/app/window/Rig.h"

#include <QComboBox>

using namespace sough;
using namespace sough::test;

namespace {

struct ExportRig : Rig {
    explicit ExportRig(const Scene &scene = sceneOf({sourceAt(30, 90)})) : Rig(scene) { open(); }

    void open() { key(Qt::Key_E, Qt::ControlModifier); }
    QString shown(const QString &name) { return find<QComboBox>(name)->currentText(); }

    /// Exports, and dismisses the report. Returns what that said.
    QString finish()
    {
        accept();
        const QString report = textOf(top());
        accept();
        return report;
    }
};

} // namespace

class ExportDialogTest : public QObject {
    Q_OBJECT

private slots:
    void whatMostExportsNeedComesFirstAndTheRestIsFolded()
    {
        ExportRig rig;
        for (const char *const name : {"Settings", "File", "Format", "Layout", "Range", "Length", "Loudness"}) {
            QVERIFY2(rig.shows(name), name);
        }
        QVERIFY(!rig.shows("Rate") && !rig.shows("Engine"));
        const int foldedPx = rig.top()->height();
        rig.tick("More options");
        QVERIFY(rig.shows("Rate") && rig.shows("Engine"));
        QTRY_VERIFY(rig.top()->height() > foldedPx);
        CHECK_BELOW(rig.top()->height(), 660);
        rig.tick("More options");
        QTRY_VERIFY(rig.top()->height() <= foldedPx);
    }

    void eachNamedSettingMakesItsKindOfFile()
    {
        ExportRig rig;
        for (const auto &[name, file, channelCount, said] : {std::tuple("Film 5.1", "Test.wav", 6U, "24 bits"),
                                                             {"Game loop", "Test.wav", 2U, "-23.0 LUFS"},
                                                             {"Web stereo", "Test.ogg", 2U, "-16.0 LUFS"},
                                                             {"YouTube ambiX", "Test.wav", 4U, "48 kHz"}}) {
            rig.key(Qt::Key_Down);
            QCOMPARE(rig.shown("Settings"), name);
            const QString note = textOf(rig.top());
            QCOMPARE(note.contains("a seamless loop"), QString(name) == "Game loop");
            CHECK_HOLDS(note + rig.finish(), said);
            QCOMPARE(rig.folder.readAudio(file).channelCount, channelCount);
            rig.open();
            QCOMPARE(rig.shown("Settings"), name);
        }
        QCOMPARE(rig.scene().layout.name, "stereo");
    }

    void theUsersOwnSettingsAreKeptAndRemoved()
    {
        ExportRig rig;
        rig.type("File", "a.flac");
        rig.tick("Normalise");
        rig.type("Loudness", "-31");
        QCOMPARE(rig.shown("Settings"), "Custom");
        Rig::click(rig.find("Save the settings"));
        rig.settle();
        rig.find<QLineEdit>("Name")->setText("Game loop");
        CHECK_HOLDS(textOf(rig.top()), "have that name");
        rig.find<QLineEdit>("Name")->setText("Museum/hall 2");
        rig.accept();
        QCOMPARE(rig.shown("Settings"), "Museum/hall 2");
        rig.key(Qt::Key_Escape);

        QVariantMap stored = QSettings().value("export/named").toMap();
        QVariantMap damaged = stored.first().toMap();
        damaged["layout"] = "9.9";
        stored.insert({{"Damaged", damaged}, {"Nonsense", 3}});
        QSettings().setValue("export/named", stored);
        QCOMPARE(namedExports().size(), 5);

        rig.open();
        rig.find<QComboBox>("Settings")->setCurrentText("Museum/hall 2");
        CHECK_HOLDS(rig.finish(), "-31.0 LUFS");
        QCOMPARE(rig.folder.readAudio("Test.flac").seconds(), 1);
        rig.open();
        Rig::click(rig.find("Remove the settings"));
        QCOMPARE(rig.shown("Settings"), "Custom");
        QCOMPARE(namedExports().size(), 4);
    }

    void theRangeIsTheTimelinesOrTheWholeOrTyped()
    {
        Scene scene = sceneOf({sourceAt(30, 90)});
        scene.durationSeconds = 2;
        scene.range = TimeRange{.fromSeconds = 0.5, .untilSeconds = 1.25};
        const Audio whole = render(scene);
        ExportRig rig(scene);
        const auto check = [&](double fromSeconds, double untilSeconds) {
            rig.finish();
            const Audio audio = rig.folder.readAudio("Test.wav");
            QCOMPARE(audio.seconds(), untilSeconds - fromSeconds);
            // One step of 24 bits, and as much again for dither.
            CHECK_BELOW(peakDifference(audio.interleaved, whole.between(fromSeconds, untilSeconds).interleaved), 3e-7);
            rig.open();
        };
        check(0.5, 1.25);
        rig.find<QComboBox>("Range")->setCurrentText("Whole scene");
        check(0, 2);
        rig.type("Start", "1");
        QCOMPARE(rig.shown("Range"), "Typed times");
        check(1, 1.75);
        rig.tick("Normalise");
        CHECK_HOLDS(rig.finish(), "0:00.75, peaks");
    }

    void listeningOnHeadphonesChangesNeitherTheSceneNorTheExport()
    {
        ExportRig rig(sceneOf({sourceAt(30, 90)}, "5.1"));
        rig.key(Qt::Key_Escape);
        rig.key(Qt::Key_H);
        QCOMPARE(rig.playback.transport()->setup().layout.name, "binaural");
        QVERIFY(!rig.document.isModified());
        rig.trigger("quad");
        QCOMPARE(rig.playback.transport()->setup().layout.name, "binaural");
        rig.open();
        rig.finish();
        QCOMPARE(rig.folder.readAudio("Test.wav").channelCount, 4);
    }
};

SOUGH_TEST(ExportDialogTest)
#include "ExportDialogTest.moc"
