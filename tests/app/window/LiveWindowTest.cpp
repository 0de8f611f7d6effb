#include "tests/app/window/Desktop.h"
#include "tests/support/Check.h"

using namespace sough::test;

class LiveWindowTest : public QObject {
    Q_OBJECT

private slots:
    void onAFreshProfileSpacePlaysTheDemoScene()
    {
        NEED(Desktop::isAvailable(), "Xvfb, xdotool or PulseAudio is not installed");
        Desktop desktop;
        QVERIFY2(!desktop.window.isEmpty(), desktop.program.readAllStandardError());
        QCOMPARE(desktop.speakers.sounding().frames(), 0);

        desktop.press("space");
        QVERIFY(waitUntil([&] { return desktop.speakers.sounding().seconds() > 2; }));
        const Audio audio = desktop.speakers.sounding();
        // Clearly heard in both ears, and well under the limiter.
        CHECK_BETWEEN(audio.levelDb(0), -55, -12);
        CHECK_BETWEEN(audio.levelDb(1), -55, -12);

        desktop.press("ctrl+q");
        QVERIFY(desktop.program.waitForFinished(60'000));
        QCOMPARE(desktop.program.exitStatus(), QProcess::NormalExit);
        QCOMPARE(desktop.program.exitCode(), 0);
    }
};

QTEST_GUILESS_MAIN(LiveWindowTest)
#include "LiveWindowTest.moc"
