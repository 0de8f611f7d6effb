#include "core/scene/Repeats.h"
#include "tests/app/window/TimelineRig.h"

#include <QComboBox>

using namespace sough;
using namespace sough::test;

namespace {

/// The sum of the bands that the editor shows at its playhead.
double shownDb(Rig &rig)
{
    const SoundViewState &state = rig.window.soundState();
    const BandValues powers = state.sound()->layers().bed.powersAt(state.span.playheadSeconds());
    return decibels(std::accumulate(powers.begin(), powers.end(), 0.0));
}

QStringList itemsOf(const QComboBox *choice)
{
    QStringList items;
    for (int index = 0; index < choice->count(); ++index) {
        items << choice->itemText(index);
    }
    return items;
}

void pick(Rig &rig, const QString &name, const QString &item)
{
    QComboBox *const choice = rig.find<QComboBox>(name);
    QVERIFY2(choice->findText(item) >= 0, qPrintable(itemsOf(choice).join(", ")));
    choice->setCurrentText(item);
    emit choice->activated(choice->currentIndex());
    rig.settle();
}

} // namespace

class PresetEditorTest : public QObject {
    Q_OBJECT

private slots:
    void aControlIsHeardWhileDraggedAndResetsToThePresetsOwn()
    {
        PresetRig rig({"gale,speed=6,gustiness=0", "wind", "fire"});
        const Source fire = rig.source(2);
        rig.document.edit("Solo", forSources({1}, [](Source &source) { source.solo = true; }));
        rig.document.select({1, 2, 3});
        rig.key(Qt::Key_Space);
        const double beforeDb = rig.listen(0.5).levelDb();
        const QWidget *const speed = rig.find("Preset: Speed");
        Rig::pull(speed, {10, 10}, {150, 10});
        CHECK_ABOVE(rig.listen(0.5).levelDb(), beforeDb + 6);
        Rig::mouse(QTest::MouseRelease, speed, {150, 10});
        QCOMPARE(rig.document.history().count(), 2);
        QCOMPARE(rig.control("speed", 1), rig.control("speed"));
        QVERIFY(rig.source(2) == fire);
        Rig::mouse(QTest::MouseDClick, speed, {50, 10});
        QCOMPARE(rig.control("speed"), findPreset("gale").values[0]);
    }

    void aDragEndsIfItsControlGoes()
    {
        PresetRig rig({"steam", "thunder,length=3"});
        const NumberField *const whistle = rig.find<NumberField>("Preset: Whistle");
        Rig::pull(whistle, {10, 10}, {150, 10});
        rig.document.select({2});
        QVERIFY(!whistle->isInUse() && !rig.document.isInGesture());
        QCOMPARE(rig.document.history().undoText(), "Change Whistle");
        Rig::mouse(QTest::MouseRelease, whistle, {150, 10});
    }

    void aControlIsKeyedAndFollowsTheDistance()
    {
        PresetRig rig({"wind,speed=4"});
        Rig::click(rig.find("Key of Preset: Speed"));
        rig.playback.seek(40);
        rig.type("Preset: Speed", "30");
        QVERIFY(rig.source().control1 == ramp(0, 4, 40, 30));
        rig.key(Qt::Key_T);
        const TimelineHand hand{rig};
        hand.click(hand.inLane(1, "controls/speed", 40, 30));
        pick(rig, "What it follows", "By distance");
        QCOMPARE(rig.source().control1.axis(), Curve::Axis::Distance);
        QCOMPARE(itemsOf(rig.find<QComboBox>("Playback")), QStringList({"Once", "For ever"}));
    }

    void aSimulatedPresetIsMadeAgainUntilItIsEdited()
    {
        PresetRig rig({"rolling,length=1,contacts=20"});
        rig.type("Preset: Length", "1.5");
        // It rings on a little after the last contact.
        CHECK_BETWEEN(rig.source().soundSeconds(), 1.5, 1.9);
        QCOMPARE(rig.source().origin, "preset:rolling,length=1.5,contacts=20");
        const NumberField *const length = rig.find<NumberField>("Preset: Length");
        rig.trigger("undo");
        QCOMPARE(length->value(), 1);
        Rig::click(rig.find("Delete the contact"));
        QVERIFY(!length->isVisible());
        rig.trigger("undo");
        QVERIFY(length->isVisible());
    }

    void theEditorShowsWhatPlaysAtThePlayhead_data()
    {
        QTest::addColumn<double>("stretch");
        QTest::addColumn<bool>("reverse");
        QTest::newRow("plain") << 1.0 << false;
        QTest::newRow("stretched and backwards") << 2.0 << true;
    }

    void theEditorShowsWhatPlaysAtThePlayhead()
    {
        QFETCH(double, stretch);
        QFETCH(bool, reverse);
        PresetRig rig({"wind,whistle=0"});
        rig.document.edit("Build", forSources({1}, [&](Source &source) {
                              source.startSeconds = 3;
                              source.stretch = stretch;
                              source.reverse = reverse;
                              source.control1 = ramp(0, 4, 60, 30);
                          }));
        const TimeSpan &span = rig.window.soundState().span;
        for (const double seconds : {5.0, 31.0, 57.0}) {
            rig.playback.seek(seconds);
            rig.settle();
            CHECK_NEAR(span.clockAt(span.playheadSeconds()), seconds, 1e-3);
            // The meter reads the same rows, over another 5 ms.
            CHECK_NEAR(shownDb(rig), SceneProbe(rig.document.scene()).read(seconds).at(1).levelDb, 0.3);
        }
        const double strongDb = shownDb(rig);
        rig.type("Preset: Speed", "4");
        CHECK_NEAR(shownDb(rig), SceneProbe(rig.document.scene()).read(57).at(1).levelDb, 0.3);
        CHECK_ABOVE(std::abs(shownDb(rig) - strongDb), 1);
        CHECK_HOLDS(textOf(&rig.window), "Live.");
    }

    void paintingLeadsToAFreezeThatSoundsAsItDid()
    {
        PresetRig rig({"waves"});
        rig.document.edit("Move", forSources({1}, [](Source &source) {
                              source.startSeconds = 1;
                              source.pitchSemitones = 2;
                          }));
        rig.settle();
        const Scene before = rig.scene();
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1, 10), rig.cell(2, 20));
        rig.settle();
        QCOMPARE(rig.top()->windowTitle(), "Freeze");
        rig.type("From", "6");
        rig.type("Length", "4");
        rig.accept();
        QCOMPARE(rig.document.history().undoText(), "Freeze");
        QCOMPARE(rig.source().soundSeconds(), 4);
        QCOMPARE(rig.source().startSeconds, 1);
        QVERIFY(rig.source().pitchSemitones.is(2) && rig.source().controls().empty());
        const Audio live = render(before, 9.5);
        const Audio frozen = render(rig.scene(), 9.5);
        for (const double from : {6.25, 7.25, 8.25}) {
            // A second of low noise scatters by 0.3 dB.
            CHECK_NEAR(frozen.between(from, from + 1).levelDb(), live.between(from, from + 1).levelDb(), 1);
        }
        Rig::drag(rig.find<EnvelopeView>(), rig.cell(1, 10), rig.cell(2, 20));
        QCOMPARE(rig.document.history().count(), 3);
        rig.trigger("undo");
        rig.trigger("undo");
        QVERIFY(rig.scene() == before);
        QVERIFY(rig.window.soundState().isLive());
    }

    void aOneShotFreezesWholeAndKeepsRepeating()
    {
        PresetRig rig({"whoosh"});
        rig.type("Preset: Length", "2");
        rig.tick("Repeat");
        rig.playback.seek(20);
        rig.trigger("freeze");
        QVERIFY(!rig.find("Length")->isEnabled());
        rig.accept();
        QVERIFY(rig.source().sound->hasEditableLayers() && rig.source().repeats());
        CHECK_NEAR(rig.source().soundSeconds(), findPreset("whoosh").generator->lengthSeconds({2, 650, 0.3}), 1e-6);
    }

    void whatTakesAPresetTakesItsPresentControls()
    {
        PresetRig rig({"wind,speed=4,gustiness=0,whistle=0"});
        rig.trigger("duplicate");
        rig.type("Preset: Speed", "30");
        const auto levelOf = [](const SoundPtr &sound) { return render(loneScene(sound), 1).levelDb(); };
        const double strongDb = levelOf(loadSound("preset:wind,speed=30,gustiness=0,whistle=0"));
        // Other noise and other gusts differ by a few dB. The speed that it was made with is far quieter.
        constexpr double kScatterDb = 3;
        CHECK_BELOW(levelOf(rig.source(1).sound), strongDb - 2 * kScatterDb);

        rig.trigger("saveSound");
        rig.chooseFile("strong.soughsound");
        CHECK_NEAR(levelOf(loadSound(rig.folder.file("strong.soughsound"))), strongDb, kScatterDb);

        rig.key(Qt::Key_B);
        rig.key(Qt::Key_Space);
        CHECK_NEAR(rig.listen(1).levelDb(), strongDb, kScatterDb);
        rig.key(Qt::Key_Space);

        rig.key(Qt::Key_E, Qt::ControlModifier);
        rig.tick("More options");
        rig.find<QComboBox>("Export")->setCurrentIndex(1);
        rig.type("Length", "1");
        rig.accept();
        rig.accept();
        CHECK_NEAR(rig.folder.readAudio("Test.wav").levelDb(), strongDb, kScatterDb);

        rig.document.select({1});
        pick(rig, "Morph towards", toQt(rig.source(1).name));
        CHECK_NEAR(levelOf(rig.source().morphTo), strongDb, kScatterDb);

        rig.document.select({2});
        rig.document.select({1, 2});
        rig.trigger("transform");
        rig.accept();
        CHECK_NEAR(levelOf(rig.source(1).sound), strongDb, kScatterDb);
        QVERIFY(isLive(rig.source()) && !isLive(rig.source(1)));
    }

    void repeatsAreSetAndVariedAndShownOnTheTimeline()
    {
        PresetRig rig({"thunder,length=3"});
        rig.tick("Repeat");
        rig.type("Least", "9");
        QVERIFY(rig.source().every == Gaps({.leastSeconds = 9, .mostSeconds = 9}));
        rig.type("Most", "14");
        rig.type("Vary Azimuth", "40");
        rig.type("Vary Preset: Distance", "1");
        rig.tick("Show all that can vary");
        rig.type("Vary Elevation", "10");
        // The preset's distance takes the name.
        QVERIFY(!rig.shows("Vary Distance") && !rig.shows("Vary Right") && rig.shows("Vary Width"));
        saveScene(rig.scene(), rig.folder.file("storm.sough"));
        const Source saved = loadScene(rig.folder.file("storm.sough")).sources[0];
        QVERIFY(saved.every == Gaps({.leastSeconds = 9, .mostSeconds = 14}));
        QCOMPARE(strayOf(saved, kAzimuthField), 40);
        QCOMPARE(strayOf(saved, kElevationField), 10);
        QCOMPARE(strayOf(saved, *saved.fieldNamed("controls/distance")), 1);

        rig.key(Qt::Key_T);
        const TimelineHand hand{rig};
        const QImage picture = hand.view()->grab().toImage();
        const auto lightnessAt = [&](double seconds) {
            return picture.pixelColor(hand.onBar(1, seconds).toPoint()).value();
        };
        for (int repeat = 1; repeat < 4; ++repeat) {
            const double start = startOfRepeat(rig.source(), rig.scene().seed, repeat);
            CHECK_ABOVE(lightnessAt(start + 0.5), lightnessAt(start - 0.5) + 15);
        }
        pick(rig, "Playback", "Shot after shot");
        QVERIFY(!rig.source().every && !rig.shows("Least"));
    }

    void variationsDifferByTheirAmount()
    {
        PresetRig rig({"whoosh"});
        const auto lengthRatio = [&rig](const QString &amount) {
            rig.key(Qt::Key_E, Qt::ControlModifier);
            rig.find<QAbstractButton>("More options")->setChecked(true);
            rig.settle();
            rig.find<QComboBox>("Export")->setCurrentIndex(1);
            rig.type("Variations", "8");
            rig.type("Variation amount", amount);
            QDir().mkpath(rig.folder.path(amount));
            rig.type("File", rig.folder.path(amount + "/whoosh.wav"));
            rig.accept();
            rig.accept();
            std::set<double> lengths;
            for (const QString &file : rig.folder.list(amount)) {
                lengths.insert(rig.folder.readAudio(amount + '/' + file).seconds());
            }
            return lengths.empty() ? 0 : *lengths.rbegin() / *lengths.begin();
        };
        QCOMPARE(lengthRatio("0"), 1);
        // One falls in each eighth of the range, which is 1.5 either way.
        CHECK_BETWEEN(lengthRatio("1"), std::pow(2.25, 0.75), 2.25);
    }
};

SOUGH_TEST(PresetEditorTest)
#include "PresetEditorTest.moc"
