#include "app/window/library/LibraryList.h"
#include "app/window/library/Shelf.h"
#include "tests/app/window/PresetRig.h"

#include <QDropEvent>
#include <QMimeData>

using namespace sough;
using namespace sough::test;

class LibraryTest : public QObject {
    Q_OBJECT

private slots:
    void presetsStandUnderTheirFamiliesAndAreFoundByAnyWord()
    {
        PresetRig rig({});
        QStringList expected;
        std::set<std::string_view> families;
        for (const Preset &preset : presets()) {
            if (!preset.isScene()) {
                if (families.insert(preset.family).second) {
                    expected << toQt(preset.family);
                }
                expected << capitalised(preset.name);
            }
        }
        QCOMPARE(rig.listed(), expected);
        const Preset &roof = findPreset("roof");
        rig.search("DRUMMING " + toQt(roof.family));
        QCOMPARE(rig.listed(), QStringList({toQt(roof.family), "Roof"}));
        QVERIFY(!rig.playback.isPlaying());
        rig.search("zzz");
        QVERIFY(rig.listed().isEmpty() && !rig.action("addPreset")->isEnabled());
        rig.key(Qt::Key_Return);
        rig.key(Qt::Key_Escape);
        QCOMPARE(rig.listed(), expected);
        rig.search("thunder");
        rig.key(Qt::Key_Down);
        rig.key(Qt::Key_Return);
        QCOMPARE(rig.scene().sources.size(), 1);
        QCOMPARE(rig.source().origin, "preset:thunderclap");
    }

    void aClickAuditionsAPresetAndItsControlsAreHeardWhileDragged()
    {
        PresetRig rig({});
        const QListWidget *const list = rig.find<QListWidget>("Library");
        const QPoint gale = list->visualItemRect(list->findItems("Gale", Qt::MatchExactly)[0]).center();
        Rig::mouse(QTest::MouseClick, list->viewport(), gale);
        rig.settle();
        const Audio expected = render(loneScene(findPreset("gale").sound()), 2);
        // Past the fade in, it is what `sough render` makes of the preset.
        CHECK_BELOW(peakDifference(rig.listen(1).between(0.1, 1).interleaved, expected.between(0.1, 1).interleaved),
                    1e-5);
        const QWidget *const speed = rig.find("Library: Speed");
        CHECK_HOLDS(speed->toolTip(), toQt(findPreset("gale").controls()[0].tip));
        Rig::pull(speed, {170, 10}, {10, 10});
        CHECK_BETWEEN(rig.listen(1).between(0.2, 1).levelDb(), -90, expected.between(1.2, 2).levelDb() - 10);
        Rig::mouse(QTest::MouseRelease, speed, {10, 10});
        rig.key(Qt::Key_Space);
        CHECK_BELOW(rig.listen(0.5).between(0.1, 0.5).levelDb(), -120);
        QVERIFY(!rig.document.isModified());
        Rig::mouse(QTest::MouseDClick, list->viewport(), gale);
        rig.settle();
        QCOMPARE(rig.control("speed"), rig.find<NumberField>("Library: Speed")->value());
    }

    void noRowMovesWhenOneIsClicked()
    {
        PresetRig rig({});
        const QListWidget *const list = rig.find<QListWidget>("Library");
        const QRect frame = list->geometry();
        const QRect firstRow = list->visualItemRect(list->item(1));
        // The last is cut by the list's foot.
        for (int y = (list->viewport()->height() - 2) % 40; y < list->viewport()->height(); y += 40) {
            Rig::mouse(QTest::MouseClick, list->viewport(), QPoint(30, y));
            rig.settle();
            QCOMPARE(list->visualItemRect(list->item(1)), firstRow);
        }
        rig.key(Qt::Key_1, Qt::AltModifier);
        for (int row = 0; row < list->count(); ++row) {
            rig.key(Qt::Key_Down);
            QCOMPARE(list->geometry(), frame);
            QVERIFY(list->viewport()->rect().contains(list->visualItemRect(list->currentItem()).center()));
        }
        rig.key(Qt::Key_Return);
        QCOMPARE(toQt(rig.source().name), list->item(list->count() - 1)->text());
    }

    void aOneShotArrivesAtThePlayheadByEveryRoute()
    {
        PresetRig rig({"steam"});
        rig.playback.seek(12);
        rig.search("whoosh");
        rig.trigger("usePreset");
        rig.trigger("addPreset");
        QMimeData dragged;
        dragged.setData(LibraryList::kMimeType, "Whoosh");
        QDropEvent drop({600, 200}, Qt::CopyAction, &dragged, Qt::LeftButton, {});
        static_cast<QObject &>(rig.window).event(&drop);
        rig.files.add({"preset:thunder,length=3"});
        rig.settle();
        QCOMPARE(rig.scene().sources.size(), 4);
        for (const Source &source : rig.scene().sources) {
            QVERIFY(isOneShot(source) && source.playback == Playback::Once);
            QCOMPARE(source.startSeconds, 12);
        }
        rig.search("steam");
        rig.document.select({1});
        rig.trigger("usePreset");
        QVERIFY(rig.source().playback != Playback::Once);
        rig.document.reset({}, "Next");
        rig.files.open("preset:whoosh");
        rig.settle();
        QCOMPARE(rig.source().playback, Playback::Once);
    }

    void theShelfKeepsSettingsAndSoundsUnderAnyName()
    {
        const QString odd = QString::fromUtf8("../<b>50%2F & “é”");
        PresetRig rig({"steam"});
        rig.type("Preset: Pressure", "33");
        rig.trigger("shelveSound");
        rig.name(odd);
        rig.files.addSources({sourceAt(0, 0, whiteSound(-20, 5))});
        rig.trigger("shelveSound");
        rig.name("Hiss");
        rig.search("whoosh");
        rig.type("Library: Tone", "0.9");
        rig.trigger("shelvePreset");
        rig.name("Swish");
        QCOMPARE(rig.folder.list(shelf::folder()).size(), 3);
        {
            const MainWindow next(NullOutput::open);
            QCOMPARE(next.findChild<LibraryList *>()->findChild<QListWidget *>()->item(1)->text(), odd);
        }

        rig.document.reset({}, "Next");
        for (const char *const words : {"50%", "hiss shelf", "swish"}) {
            rig.search(words);
            rig.key(Qt::Key_Return);
        }
        QCOMPARE(rig.find<NumberField>("Library: Tone")->value(), 0.9);
        QCOMPARE(toQt(rig.source().name), odd);
        QCOMPARE(rig.control("pressure"), 33);
        // A second of white noise scatters by 0.03 dB.
        CHECK_NEAR(render(rig.source(1).sound).levelDb(), -20, 0.2);
        QCOMPARE(rig.control("tone", 2), 0.9);
        QCOMPARE(rig.source(2).playback, Playback::Once);

        rig.key(Qt::Key_F2);
        rig.find<QLineEdit>("Name")->setText("Hiss");
        CHECK_HOLDS(textOf(rig.top()), "Another on the shelf");
        rig.name("Swoosh");
        QVERIFY(shelf::entryNamed("Swoosh") && !shelf::entryNamed("Swish"));
        rig.key(Qt::Key_Delete);
        rig.answer(QMessageBox::Yes);
        QCOMPARE(rig.listed().mid(0, 4), QStringList({"Shelf", odd, "Hiss", toQt(presets()[0].family)}));
        QCOMPARE(rig.scene().sources.size(), 3);
    }

    void aDamagedEntrySaysSoAndStays()
    {
        PresetRig rig({"whoosh"});
        QDir().mkpath(shelf::folder());
        rig.folder.write(shelf::folder() + "/Cut.sough", "{\"sources\": [");
        rig.folder.write(shelf::folder() + "/Cut too.soughsound", "SOUGHSND");
        rig.trigger("shelveSound");
        rig.name("Whole");
        for (const auto &[words, file] : {std::pair("cut", "Cut.sough: "), {"cut too", "Cut too.soughsound: "}}) {
            rig.search(words);
            rig.trigger("usePreset");
            CHECK_HOLDS(textOf(rig.top()), file);
            rig.accept();
        }
        QVERIFY(!rig.document.isModified());
        QCOMPARE(shelf::entries().size(), 3);
    }
};

SOUGH_TEST(LibraryTest)
#include "LibraryTest.moc"
