#include "core/io/Inputs.h"
#include "tests/support/Check.h"
#include "tests/support/JackServer.h"
#include "tests/support/PulseServer.h"
#include "tests/support/Sounds.h"

using namespace sough;
using namespace sough::test;

namespace {

/// A source at each speaker, each 3 dB quieter than the last.
void writeStaircase(const Workspace &workspace, const QString &layout)
{
    std::vector<Source> sources;
    for (const Speaker &speaker : Layout::named(layout.toStdString()).speakers) {
        sources.push_back({.sound = whiteSound(),
                           .azimuthDeg = speaker.azimuthDeg,
                           .gainDb = -3.0 * static_cast<double>(sources.size()),
                           .mute = speaker.role == SpeakerRole::Lfe});
    }
    saveScene(sceneOf(sources, layout.toStdString()), workspace.file("scene.sough"));
}

} // namespace

// Half a second of white noise scatters by 0.05 dB, and the fades at its ends take 0.05 dB more.
class LivePlayTest : public QObject {
    Q_OBJECT

private slots:
    void playGivesTheLevelOnTheSide()
    {
        NEED(PulseServer::isAvailable(), "PulseAudio is not installed");
        Workspace workspace;
        const PulseServer server(workspace);
        saveScene(sceneOf({sourceAt(90)}), workspace.file("left.sough"));
        CHECK_HOLDS(workspace.sough("devices").output, "pulse");
        const Outcome outcome = workspace.sough("play left.sough --duration 1.5");
        QCOMPARE(outcome.errors, "");
        QCOMPARE(outcome.status, 0);
        QVERIFY(waitUntil([&] { return server.sounding().seconds() > 1.45; }));
        const Audio heard = server.sounding();
        CHECK_NEAR(heard.seconds(), 1.5, 0.05);
        CHECK_NEAR(heard.levelDb(0), -20, 0.2);
        CHECK_BELOW(heard.levelDb(1), -80);
        CHECK_HOLDS(workspace.sough("play left.sough --layout 5.1").errors, "has 2 channels, and the layout needs 6");
        CHECK_HOLDS(workspace.sough("play left.sough --device trumpet").errors,
                    "no audio output device is called \"trumpet\"");
    }

    void surroundReachesTheRightSpeakers_data()
    {
        QTest::addColumn<QString>("layout");
        QTest::addColumn<QString>("sink");
        // For each channel of the sink: which of the layout's it plays, if any.
        QTest::addColumn<QList<int>>("channels");
        const QString fiveOne = "front-left,front-right,front-center,lfe,rear-left,rear-right";
        QTest::newRow("5.1") << "5.1" << fiveOne << QList{0, 1, 2, -1, 4, 5};
        QTest::newRow("quad on 5.1") << "quad" << fiveOne << QList{0, 1, -1, -1, 2, 3};
        QTest::newRow("stereo on 5.1") << "stereo" << fiveOne << QList{0, 1, -1, -1, -1, -1};
        QTest::newRow("5.0 on sides") << "5.0" << "front-left,front-right,front-center,lfe,side-left,side-right"
                                      << QList{0, 1, 2, -1, 3, 4};
        QTest::newRow("7.1 in ALSA's order")
            << "7.1" << "front-left,front-right,rear-left,rear-right,front-center,lfe,side-left,side-right"
            << QList{0, 1, 4, 5, 2, -1, 6, 7};
        QTest::newRow("ring") << "ring:5" << fiveOne << QList{0, 1, 2, 3, 4, -1};
    }

    void surroundReachesTheRightSpeakers()
    {
        NEED(PulseServer::isAvailable(), "PulseAudio is not installed");
        QFETCH(QString, layout);
        QFETCH(QString, sink);
        QFETCH(QList<int>, channels);
        Workspace workspace;
        const PulseServer server(workspace, sink);
        writeStaircase(workspace, layout);
        QCOMPARE(workspace.sough("play scene.sough --duration 0.7").errors, "");
        QVERIFY(waitUntil([&] { return server.sounding().seconds() > 0.6; }));
        const Audio heard = server.sounding();
        for (std::size_t channel = 0; channel < heard.channelCount; ++channel) {
            const int wanted = channels[static_cast<qsizetype>(channel)];
            CHECK_NEAR(std::max(heard.levelDb(channel), -80.0), wanted < 0 ? -80 : -20 - 3 * wanted, 0.3);
        }
    }

    void jackGetsEightChannelsInOrder()
    {
        NEED(JackServer::isAvailable(), "JACK is not installed");
        Workspace workspace;
        const JackServer server(workspace);
        writeStaircase(workspace, "ring:8");
        Background player;
        const QByteArray trouble = server.troublePlaying(player, "scene.sough", 8);
        QVERIFY2(trouble.isEmpty(), trouble);
        QStringList ports;
        for (int port = 0; port < 8; ++port) {
            ports << QString("Sough:outport %1").arg(port);
        }
        const Audio heard = server.record(ports, 2).between(1, 2);
        QCOMPARE(heard.channelCount, 8U);
        for (std::size_t channel = 0; channel < 8; ++channel) {
            // A busy machine can leave gaps, which lower all channels alike.
            CHECK_NEAR(heard.levelDb(channel) - heard.levelDb(0), -3.0 * static_cast<double>(channel), 0.3);
        }
        CHECK_NEAR(heard.levelDb(0), -20.5, 1);
    }

    void jackPlaysMonoOnBothSidesThroughAChangeOfPeriod()
    {
        NEED(JackServer::isAvailable(), "JACK is not installed");
        Workspace workspace;
        const JackServer server(workspace);
        saveScene(sceneOf({sourceAt(0)}, "mono"), workspace.file("scene.sough"));
        Background player;
        const QByteArray trouble = server.troublePlaying(player, "scene.sough", 2);
        QVERIFY2(trouble.isEmpty(), trouble);
        // Longer than the blocks that are rendered at once.
        QVERIFY(server.setPeriod(4096));
        const Audio heard = server.record({"Sough:outport 0", "Sough:outport 1"}, 2).between(1, 2);
        CHECK_NEAR(heard.levelDb(1), heard.levelDb(0), 0.01);
        // As above. A block of each period that was left out would cost 1.25 dB.
        CHECK_BETWEEN(heard.levelDb(0), -21.1, -19.7);
        QCOMPARE(server.sourcesOf(3), "");
    }

    void jackStartsAfterMoreKilledServersThanItHasRoomFor()
    {
        NEED(JackServer::isAvailable(), "JACK is not installed");
        for (int round = 0; round < 10; ++round) {
            Workspace workspace;
            JackServer(workspace).process().kill();
        }
        Workspace workspace;
        const JackServer server(workspace);
        CHECK_HOLDS(workspace.sough("devices").output, "jack");
    }

    void playFailsWhenTheServerDies_data()
    {
        QTest::addColumn<QString>("sink");
        QTest::newRow("through RtAudio") << "front-left,front-right";
        QTest::newRow("direct") << "front-left,front-right,rear-left,rear-right";
    }

    void playFailsWhenTheServerDies()
    {
        NEED(PulseServer::isAvailable(), "PulseAudio is not installed");
        QFETCH(QString, sink);
        Workspace workspace;
        PulseServer server(workspace, sink);
        Background player;
        workspace.start(player, programPath(), {"play", "preset:wind", "--duration", "600"});
        QVERIFY(waitUntil([&] { return server.sounding().frames() > 0; }));
        server.process().kill();
        QVERIFY(player.waitForFinished());
        QCOMPARE(player.exitCode(), 1);
        CHECK_HOLDS(player.readAllStandardError(), "its sound server has stopped");
    }
};

SOUGH_TEST(LivePlayTest)
#include "LivePlayTest.moc"
