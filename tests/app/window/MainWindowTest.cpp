#include "app/window/Preferences.h"
#include "app/window/timeline/TimelinePanel.h"
#include "core/io/LoudnessMeter.h"
#include "tests/app/window/PresetRig.h"
#include "widgets/LevelMeter.h"
#include "widgets/sound/LevelViews.h"

using namespace sough;
using namespace sough::test;

namespace {

/// The classes of the controls in it that a screen reader would have no name for.
QStringList unnamedControlsIn(const QWidget *window)
{
    QStringList unnamed;
    for (const QWidget *const widget : window->findChildren<QWidget *>()) {
        const QAbstractButton *const button = qobject_cast<const QAbstractButton *>(widget);
        const bool takesKeys = (widget->focusPolicy() & Qt::TabFocus) != 0 && widget->focusProxy() == nullptr;
        // Popups and the bars' overflow buttons are Qt's own.
        if (takesKeys && widget->window() == window && !widget->objectName().startsWith("qt_") &&
            widget->accessibleName().isEmpty() && (button == nullptr || button->text().isEmpty())) {
            unnamed << QString("%1 in %2")
                           .arg(widget->metaObject()->className(), widget->parent()->metaObject()->className());
        }
    }
    return unnamed;
}

} // namespace

class MainWindowTest : public QObject {
    Q_OBJECT

private slots:
    void everyControlHasAName()
    {
        Rig rig(sceneOf({sourceAt(0)}));
        QCOMPARE(unnamedControlsIn(&rig.window).join(", "), "");
        for (const char *const id : {"export", "transform", "scatter", "analyse", "blank", "ring", "shelveSound"}) {
            rig.trigger(id);
            QVERIFY2(rig.top() != &rig.window, id);
            QCOMPARE(unnamedControlsIn(rig.top()).join(", "), "");
            rig.key(Qt::Key_Escape);
        }
    }

    void eachPanelIsOneShortcutAwayAndTabGoesThroughThemInOrder()
    {
        Rig rig(sceneOf({sourceAt(0)}));
        rig.key(Qt::Key_X);
        QWidgetList firsts;
        for (const int key : {Qt::Key_6, Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_4, Qt::Key_5}) {
            rig.key(key, Qt::AltModifier);
            firsts << QApplication::focusWidget();
        }
        QCOMPARE(firsts[1], rig.find("Library"));
        QCOMPARE(firsts[3], rig.find<SceneView>());
        QCOMPARE(firsts[4], rig.find("Editors"));
        QVERIFY(rig.find<Inspector>()->isAncestorOf(firsts[5]));
        rig.key(Qt::Key_6, Qt::AltModifier);
        QWidgetList met;
        for (std::set<QWidget *> seen; seen.insert(QApplication::focusWidget()).second; rig.key(Qt::Key_Tab)) {
            if (firsts.contains(QApplication::focusWidget())) {
                met << QApplication::focusWidget();
            }
        }
        QCOMPARE(met, firsts);
    }

    /// 1920 by 1080 at a scale of 1.5 is 1280 by 720 too, and a desktop's bars leave about 640 of that height.
    void itFitsASmallScreenWithRoomToWork()
    {
        PresetRig rig({"wind", "rain"});
        rig.trigger("ambix7");
        for (const int key : {Qt::Key_2, Qt::Key_4}) {
            rig.key(key, Qt::ControlModifier);
            CHECK_BELOW(rig.window.minimumSizeHint().width(), 1025);
            CHECK_BELOW(rig.window.minimumSizeHint().height(), 641);
        }
        rig.trigger("5.1");
        rig.key(Qt::Key_T);
        QCOMPARE(rig.window.size(), QSize(1280, 720));
        CHECK_ABOVE(rig.find<SceneView>()->width(), 600);
        CHECK_ABOVE(rig.find<TimelinePanel>()->width(), 780);
        CHECK_ABOVE(rig.find<TimelinePanel>()->height(), 300);
        rig.key(Qt::Key_X);
        CHECK_ABOVE(rig.find<TimelinePanel>()->height(), 570);
    }

    void theBandBarsAreLevelWithTheirBands()
    {
        Rig rig(sceneOf({sourceAt(0)}));
        for (const auto &[key, name] :
             {std::pair(Qt::Key_4, "Envelope"), {Qt::Key_3, "Result"}, {Qt::Key_2, "Envelope"}}) {
            rig.key(key, Qt::ControlModifier);
            const SpectrumBars *const bars = rig.find<SpectrumBars>();
            const BandView *const view = rig.find<BandView>(name);
            for (const double band : {0, 32}) {
                QCOMPARE(bars->y() + bars->bandScale().px(band), view->y() + view->bandScale().px(band));
            }
        }
    }

    void theMetersNameEachChannelHoldItsPeakAndMeasureLoudness()
    {
        Rig rig(sceneOf({sourceAt(110)}, "5.1"));
        const LevelMeter *const meter = rig.find<LevelMeter>();
        QCOMPARE(meter->channelNames().join(' '), "L R C LFE Ls Rs");
        rig.type("Gain", "-3");
        rig.key(Qt::Key_Space);
        LoudnessMeter heard(rig.scene().layout, 48000);
        for (int step = 0; step < 10; ++step) {
            heard.add(rig.listenAndWatch(0.33).interleaved);
        }
        rig.key(Qt::Key_Space);
        CHECK_NEAR(meter->heldDb(4), heard.peakDb(), 0.01);
        CHECK_BELOW(meter->heldDb(1), -60);
        const auto reading = [&rig](const char *name) { return rig.find<QLabel>(name)->text().section(' ', 0, 0); };
        // The readings have one decimal, and three seconds of steady noise are like the whole to 0.05 dB.
        CHECK_NEAR(reading("Highest peak").toDouble(), heard.peakDb(), 0.06);
        CHECK_NEAR(reading("Integrated loudness").toDouble(), heard.integratedLufs(), 0.06);
        CHECK_NEAR(reading("Short-term loudness").toDouble(), heard.integratedLufs(), 0.15);
        Rig::click(meter);
        QCOMPARE(reading("Integrated loudness"), "–");
        QCOMPARE(meter->heldDb(), kSilenceDb);
    }

    void theFirstReleasesSettingsStillLoad()
    {
        const FreshProfile profile;
        const QString file = QSettings().fileName();
        QFile::remove(file);
        profile.write(file, "[audio]\nbuffer=512\ndevice=Desk\nrate=44100\nsystem=alsa\nvolume=-9\n\n"
                            "[files]\nrecent=/a.sough, /b.wav\n");
        QSettings().sync();
        MainWindow window(NullOutput::open);
        QCOMPARE(window.playback().settings().device, "Desk");
        QCOMPARE(window.playback().settings().bufferFrames, 512);
        QVERIFY(!window.playback().monitorsOnHeadphones());
        QCOMPARE(preferences::recentFiles(), QStringList({"/a.sough", "/b.wav"}));
    }

    void anErrorIsShownAsASentenceAboutAFile()
    {
        QCOMPARE(Notices::sentenceOf("/a/b/surf.wav: it is empty"), "surf.wav: it is empty.");
        QCOMPARE(Notices::sentenceOf("surf.wav: see a/b: c"), "surf.wav: see a/b: c.");
        QCOMPARE(Notices::sentenceOf("there is no device"), "There is no device.");
    }
};

SOUGH_TEST(MainWindowTest)
#include "MainWindowTest.moc"
