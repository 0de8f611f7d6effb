#include "core/presets/Presets.h"
#include "tests/app/window/Rig.h"

#include <QRandomGenerator>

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
    const QPointF to = anywhere();
    Rig::pull(target, from, to);
    if (const int whim = random.bounded(10); whim == 0) {
        QTest::keyClick(rig.window.windowHandle(), Qt::Key_Escape);
    } else if (whim == 1) {
        rig.action("undo")->trigger();
        Rig::mouse(QTest::MouseMove, target, from);
    }
    Rig::mouse(QTest::MouseRelease, target, to);
}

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
            "showEnvelope", "hearScene",    "hearSound", "rewind",    "zoomIn",    "fit",       "quad",     "stereo"};
        Heard heard;
        Rig rig(findPreset(kDemoPreset).makeScene(),
                [&heard](const ScenePtr &scene, const PlayerSettings & /*settings*/) {
                    return std::make_unique<ThreadedOutput>(scene, heard);
                });
        const Scene start = rig.scene();
        QRandomGenerator random(seed);
        for (int step = 0; step < 300; ++step) {
            if (!rig.playback.isPlaying()) {
                rig.action("play")->trigger();
            }
            if (random.bounded(2) == 0) {
                dragAnywhere(rig, random);
            } else {
                rig.action(kActions[random.bounded(static_cast<int>(kActions.size()))])->trigger();
            }
            QTest::qWait(2);
        }
        rig.settle();
        CHECK_ABOVE(rig.document.history().count(), 20);

        // Whatever the edits made can be saved, and comes back as it was.
        saveScene(rig.scene(), rig.folder.file("edited.sough"));
        QVERIFY(render(loadScene(rig.folder.file("edited.sough")), 1).interleaved ==
                render(rig.scene(), 1).interleaved);

        while (rig.document.history().canUndo()) {
            rig.action("undo")->trigger();
        }
        QVERIFY(rig.scene() == start);
        QVERIFY(!rig.document.isModified());
        QVERIFY(heard.soundingBlocks > 0);
        QVERIFY(!heard.outOfRange);
    }
};

SOUGH_TEST(RandomEditTest)
#include "RandomEditTest.moc"
