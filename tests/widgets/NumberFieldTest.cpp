#include "widgets/NumberField.h"
#include "tests/support/Check.h"
#include "widgets/Scale.h"

#include <QSignalSpy>

using namespace sough;

namespace {

struct Gain {
    NumberField field{
        {.label = "Gain", .tip = "How loud", .unit = "dB", .least = -50, .most = 50, .initial = 5, .typedLeast = -200}};
    QSignalSpy finished{&field, &NumberField::gestureFinished};
    QSignalSpy cancelled{&field, &NumberField::gestureCancelled};
    QPoint pointer;

    Gain() { field.show(); }

    void type(const QString &text)
    {
        QTest::keyClicks(&field, text);
        QTest::keyClick(&field, Qt::Key_Return);
    }

    void pull(int byPx, Qt::KeyboardModifiers keys = {})
    {
        QTest::mousePress(field.windowHandle(), Qt::LeftButton, keys, {10, 10});
        pointer = {10 + byPx, 10};
        QTest::mouseEvent(QTest::MouseMove, field.windowHandle(), Qt::NoButton, keys, pointer);
    }

    void release() { QTest::mouseRelease(field.windowHandle(), Qt::LeftButton, {}, pointer); }
};

} // namespace

class NumberFieldTest : public QObject {
    Q_OBJECT

private slots:
    void readsWhatPeopleType_data()
    {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<double>("value");
        QTest::newRow("point") << "0.5" << 0.5;
        QTest::newRow("comma") << "0,5" << 0.5;
        QTest::newRow("no zero") << ",25" << 0.25;
        QTest::newRow("unit") << "-12 dB" << -12.0;
        QTest::newRow("clock") << "0:42,5" << 42.5;
        QTest::newRow("past the drag") << "-120" << -120.0;
        QTest::newRow("past the limit") << "1e9" << 50.0;
        QTest::newRow("two points") << "1.2.3" << 5.0;
        QTest::newRow("no number") << "-loud" << 5.0;
        QTest::newRow("overflow") << "1e999" << 5.0;
    }

    void readsWhatPeopleType()
    {
        QFETCH(QString, typed);
        QFETCH(double, value);
        for (const QLocale::Language language : {QLocale::German, QLocale::English}) {
            QLocale::setDefault(QLocale(language));
            Gain gain;
            gain.type(typed);
            QCOMPARE(gain.field.value(), value);
            QCOMPARE(gain.field.text(), QString::number(value, 'f', 1) + " dB");
        }
    }

    void readsTimesInAFieldOfSeconds()
    {
        NumberField field({.label = "End", .tip = "When", .unit = "s", .most = 9000});
        for (const auto &[typed, seconds] :
             {std::pair("2min", 120.0), {"250ms", 0.25}, {"1:01:30,5", 3690.5}, {"7", 7.0}, {"1..5", 7.0}}) {
            QTest::keyClicks(&field, typed);
            QTest::keyClick(&field, Qt::Key_Return);
            QCOMPARE(field.value(), seconds);
        }
    }

    void aDragIsOneGestureAndShiftMakesItFine()
    {
        Gain gain;
        gain.pull(50);
        QCOMPARE(gain.field.value(), 25.0);
        QCOMPARE(gain.finished.count(), 0);
        gain.release();
        QCOMPARE(gain.finished.count(), 1);
        gain.pull(50, Qt::ShiftModifier);
        gain.release();
        QCOMPARE(gain.field.value(), 27.0);
    }

    void escapeCancelsADrag()
    {
        Gain gain;
        gain.pull(50);
        QTest::keyClick(&gain.field, Qt::Key_Escape);
        gain.release();
        QCOMPARE(gain.field.value(), 5.0);
        QCOMPARE(gain.cancelled.count(), 1);
        QCOMPARE(gain.finished.count(), 0);
    }

    void arrowsStepAndADoubleClickResets()
    {
        Gain gain;
        QTest::keyClick(&gain.field, Qt::Key_Up);
        QTest::keyClick(&gain.field, Qt::Key_Down, Qt::ShiftModifier);
        QCOMPARE(gain.field.value(), 5.9);
        QTest::mouseDClick(gain.field.windowHandle(), Qt::LeftButton);
        QCOMPARE(gain.field.value(), 5.0);
    }

    void theClockCarriesIntoMinutes()
    {
        QCOMPARE(clockText(59.96, 1), "1:00.0");
        QCOMPARE(clockText(605.004, 3), "10:05.004");
    }
};

SOUGH_TEST(NumberFieldTest)
#include "NumberFieldTest.moc"
