#include "tests/app/window/TimelineRig.h"

#include <QPushButton>
#include <QTimer>

using namespace sough;
using namespace sough::test;

namespace {

/// Works the window and counts the gestures. One is a click, a drag, a key with its modifiers, or some typing with the
/// Enter that ends it. Whatever it clicks must be in sight, as a scroll would be one more.
class CountingHand {
public:
    explicit CountingHand(Rig &rig) : m_rig(rig) {}

    int count() const { return m_count; }

    void press(Qt::Key key, Qt::KeyboardModifiers keys = {})
    {
        ++m_count;
        m_rig.key(key, keys);
    }

    void enter(const QString &text)
    {
        ++m_count;
        TimelineHand{m_rig}.enter(text);
    }

    void drag(const QWidget *widget, QPointF from, QPointF to, Qt::KeyboardModifiers keys = {})
    {
        ++m_count;
        QVERIFY(widget->visibleRegion().contains(from.toPoint()));
        Rig::drag(widget, from, to, keys);
        m_rig.settle();
    }

    void click(const QWidget *widget, QPointF at)
    {
        ++m_count;
        QVERIFY2(widget->visibleRegion().contains(at.toPoint()), qPrintable(widget->accessibleName()));
        Rig::mouse(QTest::MouseClick, widget, at);
    }

    void fill(const QString &name, const QString &text)
    {
        click(m_rig.find(name), m_rig.find(name)->rect().center());
        enter(text);
    }

    void add(const QString &preset)
    {
        press(Qt::Key_F, Qt::ControlModifier);
        enter(preset);
    }

    /// A click on the button, and one on the item of its menu.
    void choose(const QString &name, const char *id)
    {
        const QPushButton *const button = m_rig.find<QPushButton>(name);
        QMenu *const menu = button->menu();
        // The press returns only once the menu has closed.
        QTimer::singleShot(0, menu, [&] {
            const QPoint at = menu->actionGeometry(m_rig.action(id)).center();
            Rig::mouse(QTest::MouseMove, menu, at);
            click(menu, at);
            menu->close();
        });
        click(button, button->rect().center());
        m_rig.settle();
    }

private:
    Rig &m_rig;
    int m_count = 0;
};

/// The powers of all channels in a band, added up.
double mixBandDb(const Audio &audio, double lowHz, double highHz)
{
    double power = 0;
    for (std::size_t channel = 0; channel < audio.channelCount; ++channel) {
        power += powerFromDb(bandLevelDb(audio.channel(channel), lowHz, highHz));
    }
    return decibels(power);
}

/// Gerzon's energy vector of a band.
double heardAzimuthDeg(const Audio &audio, const Layout &layout, double lowHz, double highHz)
{
    std::complex<double> vector;
    for (std::size_t channel = 0; channel < audio.channelCount; ++channel) {
        vector += std::polar(powerFromDb(bandLevelDb(audio.channel(channel), lowHz, highHz)),
                             layout.speakers[channel].azimuthDeg * kRadiansPerDegree);
    }
    return std::arg(vector) / kRadiansPerDegree;
}

} // namespace

class StormJobTest : public QObject {
    Q_OBJECT

private slots:
    void aStormIsBuiltAndDeliveredInFewGestures()
    {
        Rig rig(findPreset(kDemoPreset).makeScene());
        const TimelineHand timeline{rig};
        CountingHand hand(rig);
        // A new scene is a minute long.
        hand.press(Qt::Key_N, Qt::ControlModifier);
        hand.press(Qt::Key_T);
        const QPointF corner = timeline.row(kMasterId).pixelOf(BarHandle::FadeOut);
        hand.drag(timeline.view(), corner, corner - QPointF(timeline.x(8) - timeline.x(0), 0));

        hand.add("rain");
        hand.fill("Gain", "-24..0");
        hand.add("wind");
        hand.press(Qt::Key_O, Qt::ControlModifier | Qt::ShiftModifier);
        hand.press(Qt::Key_Return);

        hand.click(timeline.ruler(), {timeline.x(6), SceneRuler::kStripPx + 8});
        hand.add("thunderclap");
        hand.drag(timeline.view(), timeline.onBar(3, 8), timeline.onBar(3, 23), Qt::ControlModifier);
        hand.drag(timeline.view(), timeline.onBar(3, 8), timeline.onBar(3, 38), Qt::ControlModifier);

        hand.choose("Output", "5.1");
        hand.press(Qt::Key_E, Qt::ControlModifier);
        hand.press(Qt::Key_Return);
        // It closes the export's report.
        hand.press(Qt::Key_Return);
        QCOMPARE(rig.top(), &rig.window);
        CHECK_BELOW(hand.count(), 25);

        const Audio audio = rig.folder.readAudio("Untitled.wav");
        QCOMPARE(audio.channelCount, 6);
        QCOMPARE(audio.seconds(), 60);
        // Between the claps, a quarter of the scene apart. The rain has the highs, and the wind the lows.
        const auto rainDb = [&audio](double seconds) {
            return mixBandDb(audio.between(seconds - 1, seconds + 1), 5000, 12000);
        };
        const double firstDeg = rig.source(1).azimuthDeg.valueAt(0);
        for (const double seconds : {4, 19, 34, 49}) {
            // The ramp is 6 dB a quarter, and the rain gusts by about 1 dB either way.
            CHECK_ABOVE(rainDb(seconds), seconds > 15 ? rainDb(seconds - 15) + 3 : -HUGE_VAL);
            // The wind is half a turn wide, and the gaps of 5.1 pull it by up to 25 degrees. A quarter turn is 90.
            const double heardDeg =
                heardAzimuthDeg(audio.between(seconds - 1, seconds + 1), rig.scene().layout, 30, 120);
            CHECK_NEAR(std::remainder(heardDeg - firstDeg - 6 * seconds, 360), 0, 35);
        }

        // They are on the right. Each has at least four times the power of the rest, so were two the same clap, they
        // would correlate by 0.75 or more.
        constexpr std::size_t kRight = 1;
        std::vector<Samples> claps;
        for (const double seconds : {6, 21, 36}) {
            const Audio clap = audio.between(seconds, seconds + 1.5);
            CHECK_ABOVE(clap.levelDb(kRight), audio.between(seconds - 1.6, seconds - 0.1).levelDb(kRight) + 6);
            for (const Samples &earlier : claps) {
                CHECK_NEAR(correlation(earlier, clap.channel(kRight)), 0, 0.3);
            }
            claps.push_back(clap.channel(kRight));
        }

        // Halfway, the fade is 6 dB down, and the rain has risen by 2 dB since. It gusts by about 1 dB.
        CHECK_NEAR(rainDb(56) - rainDb(51), -4, 2);
        CHECK_BELOW(audio.between(59.8, 60).levelDb(), audio.between(50, 52).levelDb() - 40);
    }
};

SOUGH_TEST(StormJobTest)
#include "StormJobTest.moc"
