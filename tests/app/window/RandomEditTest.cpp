#include "app/window/panels/KeyedField.h"
#include "core/presets/Presets.h"
#include "tests/app/window/TimelineRig.h"
#include "widgets/NumberField.h"

#include <QCheckBox>
#include <QListWidget>
#include <QRandomGenerator>

#include <future>
#include <thread>

using namespace sough;
using namespace sough::test;

namespace {

struct Heard {
    std::atomic<std::int64_t> soundingBlocks = 0;
    std::atomic<bool> outOfRange = false;
};

/// Calls the transport from a thread of its own, as a device does.
class ThreadedOutput final : public NullOutput {
public:
    ThreadedOutput(const ScenePtr &scene, Heard &heard)
        : NullOutput(scene), m_thread([&transport = NullOutput::transport(), &heard](const std::stop_token &stop) {
              Samples block(256 * transport.setup().channelCount());
              while (!stop.stop_requested()) {
                  transport.process(block);
                  heard.soundingBlocks += meanProduct(block, block) > 0 ? 1 : 0;
                  if (!std::ranges::all_of(block, [](float sample) { return std::abs(sample) <= 1; })) {
                      heard.outOfRange = true;
                  }
                  std::this_thread::sleep_for(std::chrono::milliseconds(4));
              }
          })
    {
    }

private:
    std::jthread m_thread;
};

/// A handle, a fader or a key of one of the rows in view.
std::optional<QPointF> gripOnTimeline(const Timeline &timeline, QRandomGenerator &random)
{
    const TimelineMap map = timeline.map();
    const PlacedRow &row = map.rows[random.bounded(static_cast<int>(map.rows.size()))];
    std::vector<QPointF> grips{row.isBar() ? row.faderRect().center() : row.rect.center()};
    if (row.isBar()) {
        grips.push_back(row.barRect().center());
        for (const BarHandle handle : {BarHandle::Start, BarHandle::End, BarHandle::FadeIn, BarHandle::FadeOut}) {
            grips.push_back(row.pixelOf(handle));
        }
    }
    for (const Curve::Point &key : row.isBar() ? std::vector<Curve::Point>() : row.curve->points()) {
        grips.push_back(row.pixelOf({key.at, key.value}));
    }
    const QPointF grip = grips[random.bounded(static_cast<int>(grips.size()))];
    return timeline.rect().contains(grip.toPoint()) ? std::optional(grip) : std::nullopt;
}

/// One of the timeline's commands or keys, or another lane.
void workTheTimeline(Rig &rig, QRandomGenerator &random)
{
    constexpr std::array kCommands{"addKey",     "addKey",     "clearLane",   "foldLanes",  "trimStart",
                                   "trimEnd",    "fadeInTo",   "fadeOutFrom", "addMarker",  "deleteMarker",
                                   "nextMarker", "rangeStart", "rangeEnd",    "clearRange", "snap",
                                   "timecode",   "copy",       "cut",         "paste",      "duplicate"};
    const TimelineHand hand{rig};
    hand.view()->setFocus();
    if (const int whim = random.bounded(5); whim == 0) {
        rig.action("lanes")->trigger();
        QWidget *const menu = QApplication::activePopupWidget();
        menu->actions()[random.bounded(static_cast<int>(menu->actions().size()))]->trigger();
        menu->close();
    } else if (whim < 3) {
        QTest::keyClick(hand.view(), static_cast<Qt::Key>(Qt::Key_Left + random.bounded(4)),
                        random.bounded(2) == 0 ? Qt::ControlModifier : Qt::NoModifier);
    } else {
        rig.action(kCommands[random.bounded(static_cast<int>(kCommands.size()))])->trigger();
    }
}

/// A drag from and to anywhere in one of the views or controls, which may be cancelled or undone halfway.
void dragAnywhere(Rig &rig, QRandomGenerator &random)
{
    std::vector<const QWidget *> targets;
    for (const QWidget *const widget : rig.window.findChildren<QWidget *>()) {
        if (!widget->visibleRegion().isEmpty() &&
            (widget->inherits("sough::GestureView") || widget->inherits("sough::NumberField"))) {
            targets.insert(targets.end(), widget->height() > 40 ? 5 : 1, widget);
        }
    }
    const QWidget *const target = targets[random.bounded(static_cast<int>(targets.size()))];
    const auto anywhere = [&] {
        const QRect shown = target->visibleRegion().boundingRect();
        return QPointF(shown.topLeft() + QPoint(random.bounded(shown.width()), random.bounded(shown.height())));
    };
    QPointF from = anywhere();
    const Source *const source = rig.document.current();
    if (const SceneView *const view = qobject_cast<const SceneView *>(target); view != nullptr && source != nullptr) {
        const std::array places{from, view->map().pixelOf(*source), view->map().handlesOf(*source)[0],
                                view->map().listenerPx};
        const QPointF place = places[random.bounded(4)];
        from = view->rect().contains(place.toPoint()) ? place : from;
    }
    Qt::KeyboardModifiers keys;
    if (const Timeline *const timeline = qobject_cast<const Timeline *>(target)) {
        from = gripOnTimeline(*timeline, random).value_or(from);
        keys = std::array{Qt::NoModifier, Qt::NoModifier, Qt::ShiftModifier, Qt::ControlModifier}[random.bounded(4)];
    }
    const QPointF to = random.bounded(6) == 0 ? from : anywhere();
    Rig::pull(target, from, to, keys);
    if (const int whim = random.bounded(10); whim == 0) {
        QTest::keyClick(rig.window.windowHandle(), Qt::Key_Escape);
    } else if (whim == 1) {
        rig.action("undo")->trigger();
        Rig::mouse(QTest::MouseMove, target, from);
    }
    Rig::mouse(QTest::MouseRelease, target, to);
    if (QWidget *const menu = QApplication::activePopupWidget()) {
        menu->close();
    }
}

/// Accepts or cancels the dialog that Freeze, a try at painting or a path has opened, if one has.
void answerFreeze(Rig &rig, QRandomGenerator &random)
{
    QApplication::processEvents();
    if (QDialog *const dialog = qobject_cast<QDialog *>(rig.top())) {
        if (rig.shows("Length")) {
            rig.find<NumberField>("Length")->setValue(2);
        }
        dialog->done(random.bounded(3) == 0 ? QDialog::Accepted : QDialog::Rejected);
        rig.window.activateWindow();
    }
}

/// May key a number. Then repeats a source, scrolls the inspector to other fields, or chooses another preset.
void turnToAnother(Rig &rig, QRandomGenerator &random)
{
    const QList<KeyedField *> numbers = rig.window.findChildren<KeyedField *>();
    if (const KeyedField *const number = numbers[random.bounded(numbers.size())]; number->isVisible()) {
        number->findChild<QToolButton *>()->click();
    }
    const auto pick = [&random](const auto &list) { return list[random.bounded(static_cast<int>(list.size()))]; };
    if (const int whim = random.bounded(3); whim == 0) {
        QListWidget *const list = rig.find<QListWidget>("Library");
        list->setCurrentItem(
            list->findItems(pick(QStringList{"Whoosh", "Thunderclap", "Embers"}), Qt::MatchExactly)[0]);
    } else if (const QString name = whim == 1 ? "Repeat" : "Show all that can vary"; rig.shows(name)) {
        rig.reveal(name);
        rig.find<QCheckBox>(name)->click();
    }
}

/// Starts and cancels jobs, without waiting for any, and keeps the books on where their results land.
class JobMeddler {
public:
    JobMeddler(Rig &rig, QRandomGenerator &random) : m_rig(rig), m_random(random)
    {
        rig.folder.writeAudio("take.wav", interleave({whiteNoise(0.3, -30)}));
    }

    void step()
    {
        const std::vector<Jobs::Status> running = m_rig.jobs.shown();
        const int whim = m_random.bounded(8);
        if (whim < 2 && !running.empty()) {
            const Jobs::Status &job = running[m_random.bounded(static_cast<int>(running.size()))];
            m_rig.jobs.cancel(job.id);
            m_cancelled.insert(job.title);
            wrongCount += m_rig.jobs.shown().size() == running.size() - 1 ? 0 : 1;
        } else if (whim == 2) {
            m_rig.files.add({m_rig.folder.path("take.wav")});
        } else if (whim == 3) {
            m_rig.files.saveTo(m_rig.folder.path("edited.sough"));
        } else if (whim == 4 && m_rig.document.currentSound()) {
            m_rig.action("transform")->trigger();
            qobject_cast<QDialog *>(m_rig.top())->accept();
            m_rig.window.activateWindow();
        } else if (const Source *const source = m_rig.document.current()) {
            mark(source->id);
        }
    }

    /// The jobs that are held end, however many edits have gone by.
    void letGo() { m_gates.clear(); }

    int landedCount = 0;
    int wrongCount = 0;

private:
    void mark(SourceId id)
    {
        const QString title = "Marking " + QString::number(++m_markCount);
        const SceneChange change = forSources({id}, [this, title](Source &source) {
            ++landedCount;
            wrongCount += m_cancelled.contains(title) ? 1 : 0;
            source.name = title.toStdString();
        });
        m_rig.jobs.run(
            title, {.part = JobTarget::Part::Morph, .sources = {id}},
            [this, change, gate = m_gates.emplace_back().get_future().share()](const Progress & /*progress*/) {
                gate.wait();
                return [this, change] { m_rig.document.edit("Mark", change); };
            });
    }

    Rig &m_rig;
    QRandomGenerator &m_random;
    std::list<std::promise<void>> m_gates;
    std::set<QString> m_cancelled;
    int m_markCount = 0;
};

} // namespace

class RandomEditTest : public QObject {
    Q_OBJECT

private slots:
    void undoingEverythingEndsAtTheStart_data()
    {
        QTest::addColumn<unsigned>("seed");
        for (const unsigned seed : {1U, 2U}) {
            QTest::addRow("seed %u", seed) << seed;
        }
    }

    void undoingEverythingEndsAtTheStart()
    {
        QFETCH(unsigned, seed);
        constexpr std::array kActions{
            "undo",         "undo",         "undo",      "redo",      "redo",      "select",    "select",   "draw",
            "line",         "erase",        "raise",     "smooth",    "cut",       "copy",      "paste",    "delete",
            "fadeIn",       "fadeOut",      "reverse",   "crop",      "selectAll", "duplicate", "mute",     "solo",
            "record",       "addPathPoint", "clearPath", "addPreset", "usePreset", "audition",  "timeline", "showAll",
            "showEnvelope", "hearScene",    "hearSound", "rewind",    "zoomIn",    "fit",       "quad",     "stereo",
            "freeze",       "addPreset",    "orbit",     "passBy",    "drawPath",  "drawPath"};
        Heard heard;
        Rig rig(findPreset(kDemoPreset).makeScene(),
                [&heard](const ScenePtr &scene, const PlayerSettings & /*settings*/) {
                    return std::make_unique<ThreadedOutput>(scene, heard);
                });
        const Scene start = rig.scene();
        if (seed % 2 == 0) {
            rig.trigger("timeline");
        }
        QRandomGenerator random(seed);
        JobMeddler meddler(rig, random);
        // Only undo and redo may bring an id back, and they give a scene that has been seen before.
        std::set<ScenePtr> everyScene{rig.document.scene()};
        Selection everyId;
        bool reusedAnId = false;
        ScenePtr last = rig.document.scene();
        const QObject watcher;
        connect(&rig.document, &Document::changed, &watcher, [&] {
            const bool isNew = everyScene.insert(rig.document.scene()).second && !rig.document.isInGesture();
            for (const Source &source : rig.scene().sources) {
                const bool isKnown = !everyId.insert(source.id).second;
                reusedAnId = reusedAnId || (isNew && isKnown && findSource(*last, source.id) == nullptr);
            }
            last = rig.document.scene();
        });
        for (int step = 0; step < 300; ++step) {
            if (step % 12 == 0) {
                meddler.letGo();
            }
            if (random.bounded(4) == 0) {
                meddler.step();
            }
            if (!rig.playback.isPlaying()) {
                rig.action("play")->trigger();
            }
            if (random.bounded(2) == 0) {
                dragAnywhere(rig, random);
            } else {
                rig.action(kActions[random.bounded(static_cast<int>(kActions.size()))])->trigger();
            }
            answerFreeze(rig, random);
            if (rig.shows("Timeline")) {
                workTheTimeline(rig, random);
                answerFreeze(rig, random);
            }
            // Copies of all the sources double their number each time.
            if (rig.scene().sources.size() > 12) {
                rig.document.edit("Thin", [](Scene &scene) {
                    scene.sources.eraseIf(
                        [kept = std::as_const(scene).sources[4].id](const Source &each) { return each.id > kept; });
                });
            }
            if (random.bounded(5) == 0) {
                turnToAnother(rig, random);
            }
            QTest::qWait(2);
        }
        meddler.letGo();
        // The editor would go on painting each new shot of a live source.
        rig.playback.pause();
        // A result waits for a number that is being typed.
        rig.window.actionSet().finishTyping();
        rig.settle();
        rig.files.saveTo(rig.folder.path("edited.sough"));
        rig.settle();
        QVERIFY(!rig.document.isModified());
        CHECK_ABOVE(rig.document.history().count(), 20);
        CHECK_ABOVE(meddler.landedCount, 1);
        QCOMPARE(meddler.wrongCount, 0);
        QVERIFY(!reusedAnId);

        // Whatever the edits made can be saved, and comes back as it was.
        QVERIFY(render(loadScene(rig.folder.file("edited.sough")), 1).interleaved ==
                render(rig.scene(), 1).interleaved);

        while (rig.document.history().canUndo()) {
            rig.action("undo")->trigger();
        }
        QVERIFY(rig.scene() == start);
        QVERIFY(heard.soundingBlocks > 0);
        QVERIFY(!heard.outOfRange);
    }
};

SOUGH_TEST(RandomEditTest)
#include "RandomEditTest.moc"
