#include "core/edit/Levels.h"
#include "core/io/Inputs.h"
#include "core/presets/Presets.h"
#include "core/transform/Transform.h"
#include "tests/app/window/Desktop.h"
#include "tests/app/window/TimelineRig.h"
#include "tests/benchmarks/Timing.h"

#include <QThread>

#include <unistd.h>

namespace sough::test {
namespace {

constexpr double kBufferSeconds = 256.0 / 48000;

/// A benchmark that has an application, with no display, for as long as it runs.
void reportOnWindow(const std::string &name, void (*measure)(benchmark::UserCounters &))
{
    report("window/" + name, [measure](benchmark::UserCounters &counters) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        std::string program = "sough_benchmarks";
        std::array<char *, 2> arguments{program.data(), nullptr};
        int count = 1;
        const QApplication application(count, arguments.data());
        measure(counters);
    });
}

double medianMs(const std::function<void(int)> &work)
{
    std::array<double, 41> seconds{};
    for (std::size_t run = 0; run < seconds.size(); ++run) {
        seconds[run] = secondsFor([&] { work(static_cast<int>(run)); });
    }
    std::ranges::sort(seconds);
    return 1000 * seconds[seconds.size() / 2];
}

/// The mean over many gestures of the time to handle one, a whole buffer's wait, and the sound that then goes by until
/// a silent channel is within 6 dB of its new level. The device's own delay comes on top.
double latencyMs(Rig &rig, const std::function<void()> &prepare, const std::function<void()> &gesture)
{
    constexpr int kRuns = 200;
    constexpr std::size_t kStepFrames = 32;
    std::vector<double> powers(9600 / kStepFrames);
    double handlingSeconds = 0;
    for (int run = 0; run < kRuns; ++run) {
        prepare();
        rig.listen((40 + run % 4) * kBufferSeconds + 1e-6);
        handlingSeconds += secondsFor(gesture) / kRuns;
        const std::vector<double> levelsDb = contourDb(rig.listen(39 * kBufferSeconds + 1e-6).channel(0), kStepFrames);
        std::ranges::transform(powers, levelsDb, powers.begin(),
                               [](double sum, double db) { return sum + powerFromDb(db); });
        QTest::keyClick(rig.window.windowHandle(), Qt::Key_Escape);
        Rig::mouse(QTest::MouseRelease, &rig.window, {1, 1});
    }
    const double settled = std::accumulate(powers.end() - 100, powers.end(), 0.0) / 100;
    const std::ptrdiff_t steps =
        std::ranges::find_if(powers, [&](double power) { return power > settled / 4; }) - powers.begin();
    return 1000 * (handlingSeconds + kBufferSeconds + static_cast<double>(steps) * kStepFrames / 48000);
}

/// From hard right to hard left.
double dragLatencyMs(const SoundPtr &sound)
{
    Rig rig(sceneOf({sourceAt(-90, 0, sound)}));
    const SceneView *const view = rig.find<SceneView>();
    const SceneMap map = view->map();
    rig.key(Qt::Key_Space);
    return latencyMs(
        rig, [&] { Rig::mouse(QTest::MousePress, view, map.pixelOf(1, 0)); },
        [&] { Rig::mouse(QTest::MouseMove, view, map.pixelOf(-1, 0)); });
}

void measureLatency(benchmark::UserCounters &counters)
{
    counters["drag_ms"] = dragLatencyMs(whiteSound(-20, 600));
    Layers rumble =
        drawnSound(600, [](double /*seconds*/, std::size_t band) { return band < 4 ? -30 : kSilenceDb; })->layers();
    rumble.longBands = kMostLongBands;
    counters["drag_long_lane_ms"] = dragLatencyMs(blankSound(1)->withLayers(rumble));

    Rig rig(sceneOf({sourceAt(0, 0, blankSound(600))}));
    const EnvelopeView *const view = rig.find<EnvelopeView>();
    rig.key(Qt::Key_Space);
    counters["brush_ms"] = latencyMs(
        rig, [&] { rig.playback.seek(300); }, [&] { Rig::mouse(QTest::MousePress, view, rig.cell(300, 20)); });
}

/// The rainfall from least to most, beside a drag of the same rain.
void measureControlLatency(benchmark::UserCounters &counters)
{
    const SoundPtr rain = loadSound("preset:rain,rainfall=0.5,gustiness=0");
    counters["drag_ms"] = dragLatencyMs(rain);
    std::chrono::steady_clock::time_point sent;
    Rig rig(sceneOf({sourceAt(0, 0, rain)}));
    rig.document.select({1});
    rig.settle();
    const QWidget *const field = rig.find("Preset: Rainfall");
    rig.key(Qt::Key_Space);
    // The edit has gone to playback by the end of this signal. The rest of the gesture's time is repainting.
    QObject::connect(&rig.document, &Document::changed, field, [&] { sent = std::chrono::steady_clock::now(); });
    std::vector<double> afterMs;
    counters["control_ms"] = latencyMs(
        rig, [&] { Rig::mouse(QTest::MousePress, field, {2, 10}); },
        [&] {
            Rig::mouse(QTest::MouseMove, field, {230, 10});
            afterMs.push_back(
                std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - sent).count());
        });
    counters["control_repaint_ms"] =
        std::accumulate(afterMs.begin(), afterMs.end(), 0.0) / static_cast<double>(afterMs.size());
}

void measureRepaint(benchmark::UserCounters &counters)
{
    Transformation longer;
    const SoundPtr sound = findPreset("waves").sound();
    longer.stretch = 600 / sound->durationSeconds();
    const SoundPtr tenMinutes = transformed(*sound, longer);
    Rig rig(sceneOf(
        {sourceAt(0, 0, withBed(*tenMinutes, tenMinutes->layers().bed.resampled(Envelope::kStandardHopSeconds)))}));
    counters["ten_minutes_ms"] = medianMs([&](int /*run*/) {
        // Throws away all that the editor's views have kept.
        rig.action("fit")->trigger();
        rig.window.repaint();
    });

    Scene crowd = sceneOf({sourceAt(0, 90, sound)});
    scatterSource(crowd, 1, {.copies = 999, .widthMetres = 40, .depthMetres = 16});
    rig.document.reset(crowd, "Crowd");
    rig.key(Qt::Key_Space);
    rig.listenAndWatch(0.1);
    counters["1000_sources_ms"] = medianMs([&](int /*run*/) { rig.window.repaint(); });
    const SceneView *const view = rig.find<SceneView>();
    const QPointF start = view->map().pixelOf(rig.source(500));
    Rig::mouse(QTest::MousePress, view, start);
    counters["1000_sources_drag_and_repaint_ms"] = medianMs([&](int run) {
        Rig::mouse(QTest::MouseMove, view, start + QPointF(5 + run, 0));
        QApplication::processEvents();
    });
    Rig::mouse(QTest::MouseRelease, view, start);
}

/// The timeline alone, enlarged, with keys and fades on each of 1,000 sources and the levels in view worked out.
void measureTimeline(benchmark::UserCounters &counters)
{
    Scene crowd = sceneOf({sourceAt(0, 90, findPreset("waves").sound())});
    crowd.durationSeconds = 120;
    crowd.sources[0].gainDb = ramp(5, -20, 100, 0);
    crowd.sources[0].fadeInSeconds = crowd.sources[0].fadeOutSeconds = 10;
    scatterSource(crowd, 1, {.copies = 999, .keepLevel = false});
    TimelineRig rig(crowd);
    const TimelineHand &hand = rig.hand;
    const auto repaintMs = [&hand] {
        hand.awaitLevels();
        return medianMs([&hand](int /*run*/) { hand.view()->repaint(); });
    };
    counters["1000_with_lanes_ms"] = repaintMs();
    rig.trigger("foldLanes");
    counters["1000_folded_ms"] = repaintMs();
    const QPointF start = hand.onBar(3, 30);
    Rig::mouse(QTest::MousePress, hand.view(), start);
    counters["1000_drag_and_repaint_ms"] = medianMs([&](int run) {
        Rig::mouse(QTest::MouseMove, hand.view(), start + QPointF(5 + run, 0), Qt::ShiftModifier);
        QApplication::processEvents();
    });
    Rig::mouse(QTest::MouseRelease, hand.view(), start);
}

/// One move of the pointer, with all that follows from it: the edit, the hand-over to playback and the repaint.
void measureDragInCrowd(benchmark::UserCounters &counters)
{
    for (const int count : {10, 1000, 100'000}) {
        Scene crowd = sceneOf({sourceAt(0, 90)});
        scatterSource(crowd, 1, {.copies = count - 1, .centre = {.x = 12}});
        Rig rig(crowd);
        const SceneView *const view = rig.find<SceneView>();
        const QPointF start = view->map().pixelOf(rig.source());
        Rig::mouse(QTest::MousePress, view, start);
        counters["among_" + std::to_string(count) + "_ms"] = medianMs([&](int run) {
            Rig::mouse(QTest::MouseMove, view, start + QPointF(0, 5 + run));
            QApplication::processEvents();
        });
        Rig::mouse(QTest::MouseRelease, view, start);
    }
}

/// All threads of the real program: while its stream is still open, once it has closed it, and with no server.
void measureIdling(benchmark::UserCounters &counters)
{
    if (!Desktop::isAvailable()) {
        return;
    }
    Desktop desktop;
    const auto busySeconds = [&desktop] {
        const QList<QByteArray> fields =
            desktop.workspace.read(QString("/proc/%1/stat").arg(desktop.program.processId())).split(' ');
        return (fields.value(13).toDouble() + fields.value(14).toDouble()) / static_cast<double>(sysconf(_SC_CLK_TCK));
    };
    const auto percent = [&](unsigned long settleSeconds, unsigned long spanSeconds) {
        QThread::sleep(settleSeconds);
        const double before = busySeconds();
        const double seconds = secondsFor([&] { QThread::sleep(spanSeconds); });
        return 100 * (busySeconds() - before) / seconds;
    };
    counters["with_its_stream_open"] = percent(3, 5);
    counters["percent_of_a_core"] = percent(4, 15);
    desktop.press("space");
    desktop.speakers.process().kill();
    counters["with_its_server_dead"] = percent(3, 15);
}

const bool kWindowListed = [] {
    reportOnWindow("gesture_to_samples", measureLatency);
    reportOnWindow("repaint", measureRepaint);
    reportOnWindow("timeline", measureTimeline);
    reportOnWindow("drag_one", measureDragInCrowd);
    reportOnWindow("control", measureControlLatency);
    reportOnWindow("idle", measureIdling);
    return true;
}();

} // namespace
} // namespace sough::test
