#include "tests/app/window/Desktop.h"
#include "tests/support/Check.h"

#include <QRegularExpression>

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

    void workSurvivesAKillAndALogoutAndDamagedSettings()
    {
        NEED(Desktop::isAvailable(), "Xvfb, xdotool or PulseAudio is not installed");
        Desktop desktop;
        const QString home = desktop.workspace.environment().value("HOME");
        const QString folder = home + "/.local/share/Sough/Sough/autosave";
        const auto mutedInAutosave = [&] {
            const QStringList files = desktop.workspace.list(folder).filter(QRegularExpression("sough$"));
            return files.size() == 1 ? desktop.workspace.read(folder + '/' + files[0]).count("\"mute\":true") : -1;
        };
        desktop.press("m");
        QVERIFY(waitUntil([&] { return mutedInAutosave() == 1; }));
        desktop.program.kill();
        QVERIFY(desktop.program.waitForFinished());

        QByteArray settings = "[audio]\nbuffer=-1\nrate=@Variant(\\0\\0\\0\\t\\xff)\n[window]\ngeometry=@ByteArray("
                              "\\x1\\xd9\\xd0\\xcb\\0\\x3zz)\n[";
        for (int index = 0; index < 5000; ++index) {
            settings += static_cast<char>(index * index / 7);
        }
        desktop.workspace.write(home + "/.config/Sough/Sough.conf", settings);
        desktop.launch("^Recover");
        QVERIFY(!desktop.window.isEmpty());
        desktop.press("Return");
        desktop.focus("Shore\\*.*Sough");
        QVERIFY(!desktop.window.isEmpty());
        desktop.press("ctrl+d");
        desktop.press("space");
        QVERIFY(waitUntil([&] { return desktop.speakers.sounding().frames() > 0; }));
        desktop.program.terminate();
        QVERIFY(desktop.program.waitForFinished());
        QCOMPARE(mutedInAutosave(), 2);
    }
};

SOUGH_TEST(LiveWindowTest)
#include "LiveWindowTest.moc"
