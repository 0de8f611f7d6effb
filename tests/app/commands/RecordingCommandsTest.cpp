#include "tests/support/Check.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <QJsonArray>

using namespace sough::test;

class RecordingCommandsTest : public QObject {
    Q_OBJECT

private slots:
    void anExcludedBangIsHeardOnlyInASoundPlayedOnce()
    {
        const Workspace workspace;
        Samples samples = whiteNoise(4, -40);
        std::ranges::copy(whiteNoise(0.3, -15, 2), samples.begin() + 96000);
        workspace.writeAudio("in.wav", interleave({samples}));
        workspace.write("in.sough", R"({"sources": [{"sound": "in.wav", "analysis": {"exclude": "auto"}}]})");
        QCOMPARE(workspace.sough("analyse in.wav --exclude 2-2.3 -o in.soughsound").errors, "");
        QCOMPARE(workspace.sough("info in.soughsound --json").json()["usable"].toArray(),
                 QJsonArray({QJsonArray{0, 2}, QJsonArray{2.3, 4}}));
        const auto peakDb = [&](const QString &arguments) {
            const bool made = workspace.sough("render " + arguments + " --layout mono -o out.wav").status == 0;
            return made ? std::ranges::max(contourDb(workspace.readAudio("out.wav").interleaved, 4800)) : 0;
        };
        // The bands leave out 0.8 dB of white noise, and 100 ms of it scatter by 0.1 dB.
        CHECK_NEAR(peakDb("in.soughsound"), -15.8, 1);
        CHECK_NEAR(peakDb("in.soughsound --duration 9 --playback once"), -15.8, 1);
        for (const char *options : {"--duration 9", "--start 1", "--playback loop", "--playback endless", "--loop"}) {
            CHECK_NEAR(peakDb(QString("in.soughsound ") + options), -40.8, 1);
        }
        // Less 50 ms on each side of the bang, and two crossfades.
        QCOMPARE(workspace.readAudio("out.wav").seconds(), 3.1);
        CHECK_NEAR(peakDb("in.sough --duration 9"), -40.8, 1);
        QCOMPARE(workspace.sough("analyse in.wav --exclude 3-2 -o in.soughsound").status, 2);
    }

    void whatWasAssumedOfTheChannelsIsSaidAndCanBeOverruled()
    {
        const Workspace workspace;
        workspace.writeAudio("in.wav", interleave({whiteNoise(1, -20, 1), whiteNoise(1, -25, 2), whiteNoise(1, -25, 3),
                                                   whiteNoise(1, -25, 4)}));
        QCOMPARE(workspace.sough("info in.wav --json").json()["channels_kind"], "ambix");
        CHECK_HOLDS(workspace.sough("analyse in.wav -o w.soughsound").errors, "taken as ambiX");
        QCOMPARE(workspace.sough("analyse in.wav --channels speakers -o sum.soughsound").errors, "");
        const auto levelDb = [&](const QString &name) {
            return workspace.sough("info --json " + name).json()["level_db"].toDouble();
        };
        // 1 + 3 x 0.316 is 2.9 dB, and a second of noise scatters by 0.03.
        CHECK_NEAR(levelDb("sum.soughsound") - levelDb("w.soughsound"), 2.9, 0.2);
        QCOMPARE(workspace.sough("analyse in.wav --channel 1 --channels ambix -o w.soughsound").status, 2);
    }
};

SOUGH_TEST(RecordingCommandsTest)
#include "RecordingCommandsTest.moc"
