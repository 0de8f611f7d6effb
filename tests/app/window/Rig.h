#pragma once

#include "app/window/MainWindow.h"
#include "app/window/panels/Inspector.h"
#include "app/window/panels/InspectorFold.h"
#include "core/io/SofaFile.h"
#include "tests/support/Check.h"
#include "tests/support/Scenes.h"
#include "tests/support/Workspace.h"
#include "widgets/Theme.h"
#include "widgets/scene/SceneView.h"
#include "widgets/sound/BandView.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QLabel>
#include <QMessageBox>
#include <QSettings>
#include <QStandardPaths>
#include <QToolButton>

#include <QWindow>

namespace sough::test {

/// An output with no device. Whoever wants sound calls Transport::process().
class NullOutput : public Output {
public:
    explicit NullOutput(const ScenePtr &scene) : m_transport(makeRenderSetup(scene->layout, scene->hrtf, {}), scene) {}

    static std::unique_ptr<Output> open(const ScenePtr &scene, const PlayerSettings & /*settings*/)
    {
        return std::make_unique<NullOutput>(scene);
    }

    Transport &transport() override { return m_transport; }
    std::string name() const override { return "Null output"; }
    std::optional<std::string> poll() override
    {
        m_transport.collect();
        return std::nullopt;
    }

private:
    Transport m_transport;
};

/// A folder to work in, and settings that start empty.
struct FreshProfile : Workspace {
    FreshProfile()
    {
        if (qApp->styleSheet().isEmpty()) {
            theme::apply();
        }
        QApplication::setOrganizationName("Sough");
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, path("profile"));
        qputenv("XDG_DATA_HOME", file("data").c_str());
        QSettings().setValue("files/folder", path("."));
    }
};

/// The real window, worked with mouse and key events that enter where a platform's would.
struct Rig {
    FreshProfile folder;
    MainWindow window;
    Document &document = window.document();
    Jobs &jobs = window.jobs();
    LivePlayback &playback = window.playback();
    DocumentFiles &files = window.files();
    const TakeSupply &takeSupply = window.takeSupply();

    explicit Rig(const Scene &scene, const OutputOpener &opener = NullOutput::open) : window(opener)
    {
        window.resize(1280, 720);
        window.show();
        document.reset(scene, "Test");
        settle();
    }

    const Scene &scene() const { return *document.scene(); }
    const Source &source(std::size_t index = 0) const { return scene().sources[index]; }

    /// Waits for the jobs, and gives the keys to the dialog that is open, or else to the window.
    void settle()
    {
        QApplication::processEvents();
        QVERIFY(QTest::qWaitFor([this] { return jobs.isIdle(); }, 120'000));
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        top()->activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(top()));
        QApplication::processEvents();
    }

    QWidget *top()
    {
        QWidget *const modal = QApplication::activeModalWidget();
        return modal != nullptr ? modal : &window;
    }

    /// The visible one of that type, by its accessible name if that is given. It opens a fold that hides it.
    template <class Widget = QWidget> Widget *find(const QString &name = {})
    {
        for (Widget *const widget : top()->findChildren<Widget *>()) {
            if (widget->isVisible() && (name.isEmpty() || widget->accessibleName() == name)) {
                return widget;
            }
        }
        for (const InspectorFold *const fold : top()->findChildren<InspectorFold *>()) {
            for (Widget *const widget : fold->body()->findChildren<Widget *>()) {
                if (fold->isVisible() && widget->isVisibleTo(fold->body()) && widget->accessibleName() == name) {
                    fold->header()->click();
                    QApplication::processEvents();
                    return widget;
                }
            }
        }
        qFatal("no %s called '%s' is visible", Widget::staticMetaObject.className(), qPrintable(name));
    }

    static void mouse(QTest::MouseAction action, const QWidget *widget, QPointF at, Qt::KeyboardModifiers keys = {})
    {
        QTest::mouseEvent(action, widget->window()->windowHandle(),
                          action == QTest::MouseMove ? Qt::NoButton : Qt::LeftButton, keys,
                          widget->mapTo(widget->window(), at).toPoint());
    }

    /// Leaves the button down.
    static void pull(const QWidget *widget, QPointF from, QPointF to, Qt::KeyboardModifiers keys = {})
    {
        mouse(QTest::MouseMove, widget, from, keys);
        mouse(QTest::MousePress, widget, from, keys);
        for (const double along : {0.25, 0.5, 0.75, 1.0}) {
            mouse(QTest::MouseMove, widget, from + (to - from) * along, keys);
        }
    }

    static void drag(const QWidget *widget, QPointF from, QPointF to, Qt::KeyboardModifiers keys = {})
    {
        pull(widget, from, to, keys);
        mouse(QTest::MouseRelease, widget, to, keys);
    }

    static void click(const QWidget *widget) { mouse(QTest::MouseClick, widget, widget->rect().center()); }

    void key(int code, Qt::KeyboardModifiers keys = {})
    {
        QTest::keyClick(top()->windowHandle(), static_cast<Qt::Key>(code), keys);
        settle();
    }

    bool shows(const QString &name)
    {
        return std::ranges::any_of(top()->findChildren<QWidget *>(), [&name](const QWidget *widget) {
            return widget->isVisible() && widget->accessibleName() == name;
        });
    }

    /// Scrolls the inspector to it, if it is there.
    QWidget *reveal(const QString &name)
    {
        QWidget *const widget = find(name);
        if (Inspector *const inspector = window.findChild<Inspector *>(); inspector->isAncestorOf(widget)) {
            QApplication::processEvents();
            inspector->ensureWidgetVisible(widget);
        }
        return widget;
    }

    void tick(const QString &name)
    {
        mouse(QTest::MouseClick, reveal(name), {8, 8});
        settle();
    }

    /// Replaces what the named field holds.
    void type(const QString &name, const QString &text)
    {
        QWidget *const field = reveal(name);
        click(field);
        QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Tab);
        settle();
    }

    void accept()
    {
        qobject_cast<QDialog *>(top())->accept();
        settle();
    }

    void chooseFile(const QString &name)
    {
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(QApplication::focusWidget(), name);
        accept();
    }

    void answer(QMessageBox::StandardButton button)
    {
        click(qobject_cast<QMessageBox *>(top())->button(button));
        settle();
    }

    QAction *action(const char *id) const { return window.actionSet().find(id); }

    void trigger(const char *id)
    {
        action(id)->trigger();
        settle();
    }

    /// Where a time and a bandPosition() lie in the envelope's view.
    QPointF cell(double seconds, double band)
    {
        const EnvelopeView *const view = find<EnvelopeView>();
        return {view->timeScale().px(seconds), view->bandScale().px(band)};
    }

    /// What a device would get next.
    Audio listen(double seconds)
    {
        Transport &transport = *playback.transport();
        const std::size_t channelCount = transport.setup().channelCount();
        Audio audio{.interleaved = Samples(static_cast<std::size_t>(seconds * 48000) * channelCount),
                    .channelCount = channelCount};
        transport.process(audio.interleaved);
        return audio;
    }

    /// The same, once the window's playheads have caught up with it.
    Audio listenAndWatch(double seconds)
    {
        const Audio audio = listen(seconds);
        const auto caughtUp = [this] { return playback.seconds() == playback.transport()->positionSeconds(); };
        QTest::qVerify(QTest::qWaitFor(caughtUp, 60'000), "caughtUp", "", __FILE__, __LINE__);
        return audio;
    }
};

/// Of all its labels.
inline QString textOf(const QWidget *widget)
{
    QString text;
    for (const QLabel *const label : widget->findChildren<QLabel *>()) {
        text += label->text() + '\n';
    }
    return text;
}

/// The level in the bands from `firstBand` up to `endBand`, between two times, of the first channel.
inline double cellsDb(const Audio &audio, double fromSeconds, double untilSeconds, double firstBand, double endBand)
{
    return bandLevelDb(audio.between(fromSeconds, untilSeconds).channel(0), hzAtBandPosition(firstBand),
                       hzAtBandPosition(endBand));
}

} // namespace sough::test
