#include "tests/app/window/Rig.h"

#include <QComboBox>
#include <QStatusBar>

#include <future>

using namespace sough;
using namespace sough::test;

// A result lands only while events are processed. So whatever a test does between starting a job and settle() comes
// first, however quick the job is.
namespace {

/// One source of two seconds, and a recording of half a second, "take.wav".
struct WorkRig : Rig {
    WorkRig() : Rig(sceneOf({sourceAt(0, 0, whiteSound(-20, 2))}))
    {
        folder.writeAudio("take.wav", interleave({whiteNoise(0.5, -25)}));
    }

    void press(const char *id) { action(id)->trigger(); }
    void acceptNow() { qobject_cast<QDialog *>(top())->accept(); }
    double seconds(std::size_t index = 0) const { return source(index).sound->durationSeconds(); }
    void addSource() { files.addSources({sourceAt(0, 0, whiteSound(-20, 3))}); }

    void startAnalysis()
    {
        trigger("analyse");
        type("Recording", folder.path("take.wav"));
        acceptNow();
    }

    void chooseNow(const QString &name)
    {
        settle();
        QTest::keyClicks(QApplication::focusWidget(), name);
        acceptNow();
    }

    void chooseMorph(int indexFromEnd)
    {
        QComboBox *const choice = find<QComboBox>("Morph towards");
        emit choice->activated(choice->count() - 1 - indexFromEnd);
    }
};

/// A job that takes no notice of Cancel, and ends when it is let go.
class HeldJob {
public:
    HeldJob(Jobs &jobs, const QString &title, const JobTarget &target = {}, const Jobs::Finish &finish = [] {})
    {
        jobs.run(title, target,
                 [gate = m_gate.get_future().share(), landed = m_landed, finish](const Progress & /*progress*/) {
                     gate.wait();
                     return [landed, finish] {
                         finish();
                         *landed = true;
                     };
                 });
    }

    void letGo() { m_gate.set_value(); }
    bool hasLanded() const { return *m_landed; }

private:
    std::promise<void> m_gate;
    std::shared_ptr<bool> m_landed = std::make_shared<bool>(false);
};

/// As a slow disk would, it holds up all other work on the file.
HeldJob holdFile(Rig &rig, const QString &name)
{
    return {rig.jobs, "Writing", {.part = JobTarget::Part::File, .file = rig.folder.path(name)}};
}

HeldJob holdNewSound(Rig &rig, const Selection &ids, double seconds)
{
    const SceneChange change = forSources(ids, [seconds](Source &source) { source.sound = whiteSound(-20, seconds); });
    return {rig.jobs, "Making", {.part = JobTarget::Part::Sound, .sources = ids}, [&rig, change] {
                rig.document.edit("Replace", change);
            }};
}

/// Returns once the results that are ready have had their chance to land.
void letResultsLand(Rig &rig)
{
    for (int turn = 0; turn < 5; ++turn) {
        HeldJob later(rig.jobs, "Waiting");
        later.letGo();
        QTRY_VERIFY_WITH_TIMEOUT(later.hasLanded(), 60'000);
    }
}

} // namespace

class JobsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { QApplication::setAttribute(Qt::AA_DontUseNativeDialogs); }

    void anAnalysisPassesOverASourceThatTookItsPlace_data()
    {
        QTest::addColumn<QByteArray>("removal");
        QTest::newRow("deleted") << QByteArray("delete");
        QTest::newRow("its addition undone") << QByteArray("undo");
    }

    void anAnalysisPassesOverASourceThatTookItsPlace()
    {
        QFETCH(QByteArray, removal);
        WorkRig rig;
        rig.trigger("duplicate");
        rig.startAnalysis();
        rig.press(removal);
        rig.addSource();
        rig.settle();
        QCOMPARE(rig.seconds(0), 2);
        QCOMPARE(rig.seconds(1), 3);
        CHECK_HOLDS(rig.window.statusBar()->currentMessage(), "Analysing take.wav changed nothing");
    }

    void anAnalysisFindsItsSourceWhenUndoHasBroughtItBack()
    {
        WorkRig rig;
        rig.startAnalysis();
        rig.press("delete");
        QVERIFY(rig.scene().sources.empty());
        rig.press("undo");
        rig.settle();
        CHECK_NEAR(rig.seconds(), 0.5, 1e-4);
    }

    void noResultArrivesInTheNextScene_data()
    {
        QTest::addColumn<QByteArray>("job");
        for (const char *const job :
             {"import", "analysis", "addPreset", "usePreset", "transform", "morph", "layoutFile", "relink", "open"}) {
            QTest::newRow(job) << QByteArray(job);
        }
    }

    void noResultArrivesInTheNextScene()
    {
        QFETCH(QByteArray, job);
        WorkRig rig;
        // The next scene has the same ids and sounds, so that any result would find a place in it.
        Scene scene = rig.scene();
        scene.sources[0].morphOrigin = "gone.wav";
        rig.document.reset(scene, "First");
        rig.folder.write("ring.json", R"({"speakers": [{"azimuth": 0}, {"azimuth": 120}, {"azimuth": 240}]})");
        if (job == "import") {
            rig.files.add({rig.folder.path("take.wav")});
        } else if (job == "open") {
            rig.files.open(rig.folder.path("take.wav"));
        } else if (job == "analysis") {
            rig.startAnalysis();
        } else if (job == "transform") {
            rig.trigger(job);
            rig.type("Stretch", "2");
            rig.acceptNow();
        } else if (job == "morph") {
            rig.chooseMorph(0);
            rig.chooseNow("take.wav");
        } else if (job == "layoutFile" || job == "relink") {
            rig.press(job);
            rig.chooseNow(job == "relink" ? "take.wav" : "ring.json");
        } else {
            rig.press(job);
        }
        QCOMPARE(rig.jobs.shown().size(), 1U);
        rig.press("new");
        QVERIFY(rig.jobs.shown().empty());
        rig.document.edit("Fill", [&scene](Scene &next) { next = scene; });
        rig.settle();
        QVERIFY(rig.scene() == scene);
        QCOMPARE(rig.top(), &rig.window);
    }

    void cancelEndsTheJobBesideItAndNoOther()
    {
        WorkRig rig;
        const QSize panelsPx = rig.window.centralWidget()->size();
        std::list<HeldJob> jobs;
        for (const char *const title : {"First", "Second", "Third", "Fourth"}) {
            jobs.emplace_back(rig.jobs, title + QString(60, 'w'));
        }
        QApplication::processEvents();
        QTRY_VERIFY_WITH_TIMEOUT(rig.find("Second" + QString(60, 'w'))->x() > 0, 60'000);
        CHECK_HOLDS(textOf(rig.window.statusBar()), "1 more");
        QCOMPARE(rig.window.centralWidget()->size(), panelsPx);
        Rig::click(rig.find("Second" + QString(60, 'w'))->findChild<QAbstractButton *>());
        QCOMPARE(rig.jobs.shown().size(), 3U);
        std::ranges::for_each(jobs, &HeldJob::letGo);
        rig.settle();
        std::vector<bool> landed;
        std::ranges::transform(jobs, std::back_inserter(landed), &HeldJob::hasLanded);
        QVERIFY(landed == std::vector({true, false, true, true}));
    }

    void theLaterOfTwoJobsHasTheSourcesThatTheyShare()
    {
        WorkRig rig;
        rig.addSource();
        HeldJob slow = holdNewSound(rig, {1, 2}, 7);
        HeldJob quick = holdNewSound(rig, {2}, 5);
        quick.letGo();
        letResultsLand(rig);
        slow.letGo();
        rig.settle();
        QCOMPARE(rig.seconds(0), 7);
        QCOMPARE(rig.seconds(1), 5);
    }

    void choosingNoMorphStopsTheAnalysisOfOne()
    {
        WorkRig rig;
        rig.chooseMorph(0);
        rig.chooseNow("take.wav");
        rig.chooseMorph(1);
        rig.settle();
        QVERIFY(!rig.source().morphTo);
        rig.chooseMorph(0);
        rig.chooseNow("take.wav");
        rig.settle();
        QVERIFY(rig.source().morphs());
        QCOMPARE(rig.find<QComboBox>("Morph towards")->currentText(), "take");
    }

    void theLaterOfTwoOpeningsIsShown()
    {
        WorkRig rig;
        HeldJob slowDisk = holdFile(rig, "take.wav");
        rig.files.open("preset:whoosh");
        rig.files.open(rig.folder.path("take.wav"));
        letResultsLand(rig);
        QCOMPARE(rig.document.name(), "Test");
        slowDisk.letGo();
        rig.settle();
        QCOMPARE(rig.document.name(), "take");
    }

    void aSoundIsNotReplacedUnderTheBrush()
    {
        WorkRig rig;
        const QWidget *const view = rig.find<EnvelopeView>();
        Rig::pull(view, rig.cell(0.2, 10), rig.cell(0.5, 10));
        HeldJob making = holdNewSound(rig, {1}, 5);
        making.letGo();
        letResultsLand(rig);
        QCOMPARE(rig.seconds(), 2);
        Rig::mouse(QTest::MouseRelease, view, rig.cell(0.5, 10));
        rig.settle();
        QCOMPARE(rig.seconds(), 5);
        rig.trigger("undo");
        QCOMPARE(rig.document.history().undoText(), "Draw");
    }

    void aNumberThatIsBeingTypedKeepsItsSource()
    {
        WorkRig rig;
        Rig::click(rig.find("Gain"));
        QTest::keyClicks(rig.find("Gain"), "-6");
        rig.files.add({rig.folder.path("take.wav")});
        rig.settle();
        rig.key(Qt::Key_Return);
        QVERIFY(rig.source(0).gainDb.is(-6) && rig.source(1).gainDb.is(0));
    }

    void aSceneDoesNotOpenUnderADialog()
    {
        WorkRig rig;
        HeldJob opening(rig.jobs, "Opening", {.part = JobTarget::Part::Scene});
        rig.press("analyse");
        opening.letGo();
        letResultsLand(rig);
        QVERIFY(!opening.hasLanded());
        qobject_cast<QDialog *>(rig.top())->reject();
        rig.settle();
        QVERIFY(opening.hasLanded());
    }

    void aStrokeDoesNotGoOnIntoAnotherSource()
    {
        WorkRig rig;
        const SoundPtr first = rig.source().sound;
        rig.addSource();
        const QWidget *const view = rig.find<EnvelopeView>();
        Rig::pull(view, rig.cell(0.2, 10), rig.cell(0.5, 10));
        // The stroke so far, and then its source.
        rig.press("undo");
        rig.press("undo");
        Rig::mouse(QTest::MouseMove, view, rig.cell(0.8, 10));
        Rig::mouse(QTest::MouseRelease, view, rig.cell(0.8, 10));
        QCOMPARE(rig.source().sound, first);
    }

    void aDragEndsWithItsScene()
    {
        WorkRig rig;
        const Scene scene = rig.scene();
        const SceneView *const view = rig.find<SceneView>();
        const QPointF disc = view->map().pixelOf(rig.source());
        Rig::mouse(QTest::MousePress, view, disc);
        rig.document.reset(scene, "Last");
        Rig::mouse(QTest::MouseMove, view, disc + QPointF(50, 0));
        Rig::mouse(QTest::MouseRelease, view, disc + QPointF(50, 0));
        QVERIFY(!rig.document.isModified());
    }

    void ofTwoQuickSavesTheFileHoldsTheLater()
    {
        WorkRig rig;
        // Ten minutes of sound take far longer to write than none.
        rig.files.addSources({sourceAt(0, 0, whiteSound(-20, 600))});
        rig.files.saveTo(rig.folder.path("cove.sough"));
        rig.press("delete");
        // The document has no file until the first has ended, and the second must not ask for one.
        rig.press("save");
        rig.settle();
        QCOMPARE(rig.top(), &rig.window);
        QCOMPARE(loadScene(rig.folder.file("cove.sough")).sources.size(), 1U);
        QVERIFY(!rig.document.isModified());
    }

    void theDocumentIsNamedByTheLaterOfTwoSaves()
    {
        WorkRig rig;
        HeldJob slowDisk = holdFile(rig, "./slow.sough");
        rig.files.saveTo(rig.folder.path("slow.sough"));
        rig.addSource();
        rig.files.saveTo(rig.folder.path("quick.sough"));
        QTRY_COMPARE_WITH_TIMEOUT(rig.document.name(), "quick", 60'000);
        QVERIFY(!rig.folder.list().contains("slow.sough"));
        slowDisk.letGo();
        rig.settle();
        QCOMPARE(loadScene(rig.folder.file("slow.sough")).sources.size(), 1U);
        QCOMPARE(rig.document.name(), "quick");
        QVERIFY(!rig.document.isModified());
    }

    void aSaveOutlivesItsSceneAndComesBeforeOpeningIt()
    {
        WorkRig rig;
        HeldJob slowDisk = holdFile(rig, "cove.sough");
        rig.files.saveTo(rig.folder.path("cove.sough"));
        rig.press("new");
        rig.files.open(rig.folder.path("cove.sough"));
        slowDisk.letGo();
        rig.settle();
        QCOMPARE(rig.document.name(), "cove");
        QCOMPARE(rig.seconds(), 2);
    }

    void aPartGetsItsLatestWorkAndNoneOnceItHasGone()
    {
        const Document document;
        Jobs jobs(document);
        std::vector<int> landed;
        const auto ask = [&landed](LatestJob &job, int number) {
            job.run([&landed, number](const Progress & /*progress*/) {
                return [&landed, number] { landed.push_back(number); };
            });
        };
        std::optional<LatestJob> job(std::in_place, jobs);
        ask(*job, 1);
        LatestJob &atTheSameAddress = job.emplace(jobs);
        for (const int number : {2, 3, 4}) {
            ask(atTheSameAddress, number);
        }
        QTRY_VERIFY_WITH_TIMEOUT(jobs.isIdle(), 60'000);
        QCOMPARE(landed, std::vector({2, 4}));
    }
};

SOUGH_TEST(JobsTest)
#include "JobsTest.moc"
