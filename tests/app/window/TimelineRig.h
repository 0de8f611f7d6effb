#pragma once

#include "tests/app/window/PresetRig.h"
#include "widgets/timeline/SceneRuler.h"
#include "widgets/timeline/Timeline.h"

#include <QMenu>

namespace sough::test {

inline Curve keysAt(std::initializer_list<KeyAt> keys, Curve::Axis axis = Curve::Axis::Time)
{
    std::vector<Curve::Point> points;
    for (const auto &[place, value] : keys) {
        points.push_back({.at = place, .value = value});
    }
    return Curve(std::move(points), axis);
}

/// Where things are on the timeline of a window that shows it.
struct TimelineHand {
    Rig &rig;

    Timeline *view() const { return rig.window.findChild<Timeline *>(); }
    SceneRuler *ruler() const { return rig.window.findChild<SceneRuler *>(); }

    /// By its nameOf(). Without a name, the owner's bar.
    LaneId lane(SourceId owner, const std::string &name = {}) const
    {
        for (const LaneId &each : lanesOf(rig.scene(), owner)) {
            if (nameOf(each) == name) {
                return each;
            }
        }
        return {.owner = owner};
    }

    bool shows(SourceId owner, const std::string &name) const
    {
        return view()->map().find(lane(owner, name)) != nullptr && lane(owner, name).field != nullptr;
    }

    PlacedRow row(SourceId owner, const std::string &name = {}) const
    {
        const TimelineMap map = view()->map();
        if (map.find(lane(owner, name)) == nullptr) {
            qFatal("the row '%s' of %u is not in view", name.c_str(), owner);
        }
        return *map.find(lane(owner, name));
    }

    double x(double seconds) const { return view()->timeScale().px(seconds); }
    QPointF onBar(SourceId owner, double seconds) const { return {x(seconds), row(owner).barRect().bottom() - 6}; }
    QPointF inStrip(double seconds) const { return {x(seconds), SceneRuler::kStripPx / 2.0}; }

    QPointF inLane(SourceId owner, const std::string &name, double seconds, double value) const
    {
        return row(owner, name).pixelOf({seconds, value});
    }

    void click(QPointF at, Qt::KeyboardModifiers keys = {}) const { Rig::mouse(QTest::MouseClick, view(), at, keys); }
    void drag(QPointF from, QPointF to, Qt::KeyboardModifiers keys = {}) const { Rig::drag(view(), from, to, keys); }

    void dragHandle(SourceId owner, BarHandle handle, double seconds) const
    {
        const QPointF from = row(owner).pixelOf(handle);
        drag(from, from + QPointF(x(seconds) - x(row(owner).secondsOf(handle)), 0));
    }

    /// Into whatever has the focus, and then Enter.
    void enter(const QString &text) const
    {
        for (const QChar letter : text) {
            QTest::keyClick(rig.top()->windowHandle(), letter.toLatin1());
        }
        rig.key(Qt::Key_Return);
    }

    void goTo(const QString &time) const
    {
        rig.key(Qt::Key_G);
        enter(time);
    }

    /// Opens the menu of the current owner's lanes, and gives what it offers.
    QMenu *offerLanes() const
    {
        QTest::keyClick(rig.window.windowHandle(), Qt::Key_A, Qt::ShiftModifier);
        return qobject_cast<QMenu *>(QApplication::activePopupWidget());
    }

    /// False if the menu has no lane of that title.
    bool openLane(const QString &title) const
    {
        QMenu *const menu = offerLanes();
        const QList<QAction *> offered = menu->actions();
        const auto found = std::ranges::find(offered, title, &QAction::text);
        if (found != offered.end()) {
            menu->setActiveAction(*found);
        }
        QTest::keyClick(menu, found != offered.end() ? Qt::Key_Return : Qt::Key_Escape);
        rig.settle();
        return found != offered.end();
    }

    void awaitLevels() const
    {
        QVERIFY(QTest::qWaitFor(
            [this] {
                view()->repaint();
                return !view()->isTracing();
            },
            120'000));
    }
};

/// Twenty seconds of white noise at -20 dB that runs on, as source 1, and a shot of it from 4 to 8 s, as source 2. The
/// timeline has the focus, and the grid is half a second.
struct TimelineRig : Rig {
    TimelineHand hand{*this};

    explicit TimelineRig(const Scene &scene = plainScene()) : Rig(scene)
    {
        key(Qt::Key_T);
        key(Qt::Key_X);
    }

    static Scene plainScene()
    {
        Scene scene = sceneOf({sourceAt(90), sourceAt(-90, 0, whiteSound(-20, 4))});
        scene.durationSeconds = 20;
        scene.sources[0].name = "Left";
        scene.sources[1].name = "Right";
        scene.sources[1].playback = Playback::Once;
        scene.sources[1].startSeconds = 4;
        return scene;
    }

    /// Whether the gesture makes one step of that name, which a file keeps. No step may be waiting for redo.
    bool isOneStep(const QString &name, const std::function<void()> &gesture)
    {
        const auto steps = document.history().count();
        gesture();
        settle();
        const ScenePtr after = document.scene();
        const QString made = document.history().undoText();
        saveScene(*after, folder.file("step.sough"));
        Scene reopened = loadScene(folder.file("step.sough"));
        for (std::size_t index = 0; index < std::min(reopened.sources.size(), after->sources.size()); ++index) {
            // Sounds compare by their address.
            reopened.sources[index].sound = after->sources[index].sound;
        }
        const bool isOne = !document.isInGesture() && document.history().count() == steps + 1;
        if (!isOne || made != name || reopened != *after) {
            qWarning("one step: %d, called '%s', reopens alike: %d", isOne, qPrintable(made), reopened == *after);
        }
        return isOne && made == name && reopened == *after;
    }
};

} // namespace sough::test
