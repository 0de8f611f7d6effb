#include "app/window/menus/Clipboard.h"
#include "core/edit/Levels.h"
#include "tests/app/window/TimelineRig.h"

#include <QClipboard>
#include <QMimeData>
#include <QStatusBar>

using namespace sough;
using namespace sough::test;

namespace {

QByteArray clipBytes()
{
    return QGuiApplication::clipboard()->mimeData()->data(toQt(clipboard::kMimeType));
}

/// Another process gets the bytes and no more.
void passOnAsBytes(const QByteArray &bytes = clipBytes())
{
    QMimeData *const data = new QMimeData;
    data->setData(toQt(clipboard::kMimeType), bytes);
    QGuiApplication::clipboard()->setMimeData(data);
}

} // namespace

class ClipboardTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QGuiApplication::clipboard()->clear(); }

    void sourcesGoToAnotherWindow()
    {
        Scene scene = TimelineRig::plainScene();
        scene.sources[0].setSound(loadSound("preset:wind"));
        scene.sources[0].origin = "preset:wind";
        scene.sources[0].startSeconds = 1;
        scene.sources[0].control1 = ramp(1, 4, 9, 20);
        scene.sources[1].fadeOutSeconds = 1;
        {
            TimelineRig first(scene);
            first.key(Qt::Key_A, Qt::ControlModifier);
            QVERIFY(first.isOneStep("Cut", [&] { first.key(Qt::Key_X, Qt::ControlModifier); }));
            QVERIFY(first.scene().sources.empty());
        }
        passOnAsBytes();
        Scene empty;
        empty.durationSeconds = 20;
        TimelineRig rig(empty);
        rig.hand.goTo("3");
        QVERIFY(rig.isOneStep("Paste", [&] { rig.key(Qt::Key_V, Qt::ControlModifier); }));
        QVERIFY(rig.document.selection() == Selection({1, 2}));
        QVERIFY(rig.source().control1 == ramp(3, 4, 11, 20));
        QVERIFY(rig.source(1).startSeconds == 6 && rig.source(1).fadeOutSeconds == 1);

        Scene shot = rig.scene();
        shot.sources[0].mute = true;
        // Two seconds of white noise scatter by 0.03 dB.
        CHECK_NEAR(render(shot, 9).between(6.5, 8.5).levelDb(1), -20, 0.2);

        rig.hand.click(rig.hand.onBar(2, 8));
        QVERIFY(rig.isOneStep("Duplicate", [&] { rig.key(Qt::Key_D, Qt::ControlModifier); }));
        QVERIFY(rig.source(2).startSeconds == 10 && rig.source(2).name == "Right 2");
    }

    void keysGoToTheirOwnFieldsOrToTheLaneInHand()
    {
        Scene scene = TimelineRig::plainScene();
        const Curve step = keysAt({{2, 0}, {4, 0}, {4, -30}});
        scene.sources[0].gainDb = step;
        scene.sources[0].pitchSemitones = ramp(3, -12, 5, 12);
        TimelineRig rig(scene);
        const TimelineHand &hand = rig.hand;
        hand.drag(hand.inLane(1, "gain", 1, 28), hand.inLane(1, "pitch", 7, 24) + QPointF(0, 40));
        rig.key(Qt::Key_C, Qt::ControlModifier);
        passOnAsBytes();
        hand.click(hand.onBar(2, 6));
        hand.goTo("10");
        QVERIFY(rig.isOneStep("Paste Keys", [&] { rig.key(Qt::Key_V, Qt::ControlModifier); }));
        QVERIFY(rig.source(1).gainDb == keysAt({{10, 0}, {12, 0}, {12, -30}}));
        QVERIFY(rig.source(1).pitchSemitones == ramp(11, -12, 13, 12));
        QVERIFY(rig.isOneStep("Duplicate Keys", [&] { rig.key(Qt::Key_D, Qt::ControlModifier); }));
        QCOMPARE(rig.source(1).pitchSemitones.points().back().at, 16.5);

        hand.click(hand.row(1, "pitch").rect.topLeft() + QPoint(60, 10));
        QVERIFY(rig.isOneStep("Cut", [&] { rig.key(Qt::Key_X, Qt::ControlModifier); }));
        QVERIFY(rig.source().pitchSemitones.isConstant() && hand.openLane("Width"));
        QVERIFY(rig.isOneStep("Paste Keys", [&] { rig.key(Qt::Key_V, Qt::ControlModifier); }));
        // No width is below 0.
        QVERIFY(rig.source().widthDeg == ramp(10, 0, 12, 12));
    }

    void aSelectionOfASoundGoesToAnotherWindow()
    {
        double copiedDb = 0;
        {
            Rig first(loneScene(whiteSound(-20, 4)));
            first.key(Qt::Key_V);
            Rig::drag(first.find<EnvelopeView>(), first.cell(1, 10.5), first.cell(2, 19.5));
            copiedDb = cellsDb(render(first.source().sound), 1.1, 1.9, 11, 19);
            first.key(Qt::Key_C, Qt::ControlModifier);
        }
        passOnAsBytes();
        Rig rig(loneScene(blankSound(4)));
        Rig::mouse(QTest::MouseClick, rig.find("Ruler of the sound"), {rig.cell(0.5, 0).x(), 10});
        rig.key(Qt::Key_V, Qt::ControlModifier);
        rig.key(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(rig.document.history().count(), 2);
        const Audio audio = render(rig.source().sound);
        // These bands scatter by 0.15 dB in a second.
        CHECK_NEAR(cellsDb(audio, 0.6, 2.4, 11, 19), copiedDb, 0.6);
        CHECK_BELOW(cellsDb(audio, 0.6, 2.4, 22, 32), copiedDb - 40);
        CHECK_BELOW(audio.between(2.7, 4).levelDb(), -100);
    }

    void aDamagedClipSaysSoAndChangesNothing()
    {
        TimelineRig rig;
        rig.key(Qt::Key_V, Qt::ControlModifier);
        CHECK_HOLDS(rig.window.statusBar()->currentMessage(), "nothing to paste");
        rig.key(Qt::Key_C, Qt::ControlModifier);
        const QByteArray whole = clipBytes();
        const std::vector<std::pair<QByteArray, QString>> clips{
            {"", "does not say"},
            {whole.left(whole.size() / 2), "line"},
            {QByteArray(whole).replace("\"version\":1", "\"version\":9"), "newer Sough"},
            {"{\"kind\":\"sound\"}\nSOUGHSND", "damaged"},
            {"{\"kind\":\"keys\",\"lanes\":[7]}\n", "not whole"},
            {"{\"kind\":\"keys\",\"lanes\":[{\"owner\":0,\"by\":\"time\",\"points\":[[1,\"x\"]]}]}\n",
             "pair of numbers"}};
        for (const auto &[bytes, words] : clips) {
            passOnAsBytes(bytes);
            rig.key(Qt::Key_V, Qt::ControlModifier);
            CHECK_HOLDS(textOf(rig.top()), "nothing was pasted");
            CHECK_HOLDS(textOf(rig.top()).toLower(), words.toLower());
            rig.accept();
        }
        QVERIFY(!rig.document.isModified());
    }
};

SOUGH_TEST(ClipboardTest)
#include "ClipboardTest.moc"
