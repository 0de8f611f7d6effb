#include "tests/app/window/Rig.h"
#include "tests/support/Sounds.h"
#include "widgets/sound/UsableBar.h"

#include <QComboBox>
#include <QStatusBar>

using namespace sough;
using namespace sough::test;

namespace {

/// A pixel of a four-second sound is 6 ms, and a drag has two ends to round.
constexpr double kPixelSeconds = 0.012;

/// Four seconds at -50 dB a band, with a bang 20 dB over that from 2 to 2.3 s.
Scene bangScene(std::vector<TimeRange> usable = {})
{
    SoundPtr sound =
        drawnSound(4, [](double seconds, std::size_t) { return seconds > 2 && seconds < 2.3 ? -30 : -50; });
    if (!usable.empty()) {
        sound = withUsableParts(*sound, UsableParts(std::move(usable), 4));
    }
    return sceneOf({sourceAt(0, 0, sound)}, "mono");
}

QPointF onBar(Rig &rig, double seconds)
{
    return {rig.find<UsableBar>()->timeScale().px(seconds), 6};
}

/// How far the edges of the parts lie from these times at most.
double strayFrom(const Rig &rig, const std::vector<double> &times)
{
    const UsableParts parts = usablePartsOf(*rig.source().sound);
    double most = times.size() == 2 * parts.ranges().size() ? 0 : HUGE_VAL;
    for (std::size_t index = 0; index < times.size() && most < HUGE_VAL; ++index) {
        const TimeRange &range = parts.ranges()[index / 2];
        most = std::max(most, std::abs(times[index] - (index % 2 == 0 ? range.fromSeconds : range.untilSeconds)));
    }
    return most;
}

void selectTimes(Rig &rig, double fromSeconds, double untilSeconds)
{
    rig.key(Qt::Key_V);
    Rig::drag(rig.find<EnvelopeView>(), rig.cell(fromSeconds, 8), rig.cell(untilSeconds, 20));
}

} // namespace

class UsableEditorTest : public QObject {
    Q_OBJECT

private slots:
    void oneKeyTakesABangOutOfTheLoopAndPutsItBack()
    {
        Rig rig(bangScene());
        const auto peakDb = [&] { return std::ranges::max(contourDb(render(rig.scene(), 5).interleaved, 4800)); };
        const double bangDb = peakDb();
        QVERIFY(!rig.action("exclude")->isEnabled());
        selectTimes(rig, 1.9, 2.4);
        rig.key(Qt::Key_N);
        CHECK_BELOW(strayFrom(rig, {0, 1.9, 2.4, 4}), kPixelSeconds);
        // The loudest 100 ms of noise with so much bass stand 1 dB over the rest.
        CHECK_NEAR(peakDb(), bangDb - 20, 1.5);
        QCOMPARE(rig.document.history().undoText(), "Exclude Selection");
        QVERIFY(rig.action("exclude")->isChecked());

        rig.key(Qt::Key_N);
        QCOMPARE(peakDb(), bangDb);
        QCOMPARE(rig.document.history().undoText(), "Include Selection");
        rig.key(Qt::Key_Z, Qt::ControlModifier);
        rig.trigger("includeAll");
        QCOMPARE(strayFrom(rig, {0, 4}), 0);
    }

    void excludingEverythingIsRefusedAndSaysSo()
    {
        Rig rig(bangScene());
        rig.find<EnvelopeView>()->setFocus();
        rig.key(Qt::Key_A, Qt::ControlModifier);
        rig.key(Qt::Key_N);
        QCOMPARE(rig.document.history().count(), 0);
        QVERIFY(!rig.action("exclude")->isChecked());
        CHECK_HOLDS(rig.window.statusBar()->currentMessage(), "would exclude all");
    }

    void eachDragOnTheRulerIsOneStep_data()
    {
        QTest::addColumn<double>("from");
        QTest::addColumn<double>("to");
        QTest::addColumn<std::vector<double>>("times");
        QTest::newRow("a start") << 0.5 << 0.9 << std::vector{0.9, 1.5, 2.5, 3.5};
        QTest::newRow("an end, past the sound's") << 3.5 << 4.1 << std::vector{0.5, 1.5, 2.5, 4.0};
        QTest::newRow("an end, into the next part") << 1.5 << 2.8 << std::vector{0.5, 3.5};
        QTest::newRow("a whole part") << 3.0 << 2.6 << std::vector{0.5, 1.5, 2.1, 3.1};
        QTest::newRow("a new part") << 2.2 << 1.8 << std::vector{0.5, 1.5, 1.8, 2.2, 2.5, 3.5};
    }

    void eachDragOnTheRulerIsOneStep()
    {
        QFETCH(double, from);
        QFETCH(double, to);
        QFETCH(std::vector<double>, times);
        Rig rig(bangScene({{.fromSeconds = 0.5, .untilSeconds = 1.5}, {.fromSeconds = 2.5, .untilSeconds = 3.5}}));
        const SoundPtr before = rig.source().sound;
        Rig::drag(rig.find<UsableBar>(), onBar(rig, from), onBar(rig, to));
        CHECK_BELOW(strayFrom(rig, times), kPixelSeconds);
        QCOMPARE(rig.document.history().count(), 1);
        rig.key(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(rig.source().sound, before);
    }

    void aDragShowsAtOnceAndOneThatChangesNothingIsNoStep()
    {
        Rig rig(bangScene());
        const UsableBar *const bar = rig.find<UsableBar>();
        Rig::pull(bar, onBar(rig, 0), onBar(rig, 2.5));
        CHECK_BELOW(strayFrom(rig, {2.5, 4}), kPixelSeconds);
        rig.key(Qt::Key_Escape);
        Rig::mouse(QTest::MouseRelease, bar, onBar(rig, 2.5));
        Rig::drag(bar, onBar(rig, 1), onBar(rig, 3));
        QCOMPARE(rig.document.history().count(), 0);
        QVERIFY(!rig.source().sound->layers().usable.isSet());
    }

    void aGapIsShownAndADoubleClickClosesIt()
    {
        Rig rig(bangScene({{.untilSeconds = 1}, {.fromSeconds = 1.8, .untilSeconds = 3}}));
        const auto colourAt = [&](double seconds) {
            return rig.find<UsableBar>()->grab().toImage().pixelColor(onBar(rig, seconds).toPoint());
        };
        QCOMPARE(colourAt(0.8), theme::kDeepAccent);
        QVERIFY(colourAt(1.4) != theme::kDeepAccent);
        Rig::mouse(QTest::MouseDClick, rig.find<UsableBar>(), onBar(rig, 1.4));
        QCOMPARE(strayFrom(rig, {0, 3}), 0);
        QCOMPARE(rig.document.history().count(), 1);
        QCOMPARE(colourAt(1.4), theme::kDeepAccent);
    }

    void analysingAgainFindsTheBangOrKeepsWhatTheRulerShows()
    {
        Rig rig(sceneOf({}));
        Samples samples = whiteNoise(4, -40);
        std::ranges::copy(whiteNoise(0.2, -15, 2), samples.begin() + 96000);
        rig.folder.writeAudio("door.wav", interleave({samples}));
        rig.files.add({rig.folder.path("door.wav")});
        rig.settle();
        const auto analyseAgain = [&](const QString &exclude, const QString &start) {
            rig.trigger("analyse");
            rig.find<QComboBox>("Model")->setCurrentText("envelope");
            rig.find<QComboBox>("Exclude")->setCurrentText(exclude);
            rig.type("Start", start);
            rig.accept();
        };
        QCOMPARE(strayFrom(rig, {0, 4}), 0);
        analyseAgain("Those, and lone events", "0");
        // The search leaves a margin of 0.1 s, and measures in 50 ms.
        CHECK_BELOW(strayFrom(rig, {0, 1.9, 2.3, 4}), 0.05);
        Rig::drag(rig.find<UsableBar>(), onBar(rig, 4) - QPointF(1, 0), onBar(rig, 3.5) - QPointF(1, 0));
        analyseAgain("As on the ruler", "1");
        CHECK_BELOW(strayFrom(rig, {0, 0.9, 1.3, 2.5}), 0.05);
    }
};

SOUGH_TEST(UsableEditorTest)
#include "UsableEditorTest.moc"
