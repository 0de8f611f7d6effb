#include "tests/app/window/Rig.h"
#include "tests/support/JackServer.h"
#include "tests/support/PulseServer.h"

#include <csignal>

using namespace sough;
using namespace sough::test;

namespace {

/// A workspace whose sound servers this program sees too.
struct OwnServers : Workspace {
    OwnServers() { adoptEnvironment(); }

    std::unique_ptr<JackServer> startJack()
    {
        auto server = std::make_unique<JackServer>(*this);
        adoptEnvironment();
        return server;
    }

    void adoptEnvironment()
    {
        for (const QString &name : environment().keys()) {
            qputenv(qPrintable(name), environment().value(name).toUtf8());
        }
    }
};

/// The window on a real device, playing, with an edit that is not saved.
struct Playing : Rig {
    Playing() : Rig(sceneOf({sourceAt(90)}), openDevice)
    {
        type("Gain", "-3");
        key(Qt::Key_Space);
    }

    bool advances()
    {
        const double before = playback.seconds();
        return QTest::qWaitFor([&] { return playback.transport() != nullptr && playback.seconds() != before; }, 60'000);
    }

    /// What the window says once it has noticed.
    QString complaint()
    {
        return QTest::qWaitFor([&] { return playback.isSilenced(); }, 60'000) && source().gainDb.is(-3)
                   ? playback.status()
                   : QString();
    }
};

} // namespace

class LiveDevicesTest : public QObject {
    Q_OBJECT

private slots:
    void theWindowPlaysOnWhenPulseAudioIsBack_data()
    {
        QTest::addColumn<QString>("fault");
        QTest::addColumn<QString>("reason");
        QTest::newRow("dies") << "dies" << "has gone, or its sound server has stopped";
        QTest::newRow("freezes") << "freezes" << "has stopped asking for sound";
        QTest::newRow("loses its sink") << "unplugged" << "has gone";
    }

    void theWindowPlaysOnWhenPulseAudioIsBack()
    {
        NEED(PulseServer::isAvailable(), "PulseAudio is not installed");
        QFETCH(QString, fault);
        QFETCH(QString, reason);
        OwnServers workspace;
        auto server = std::make_unique<PulseServer>(workspace);
        Playing rig;
        QVERIFY(rig.advances());
        if (fault == "unplugged") {
            workspace.run("pactl", {"unload-module", "module-null-sink"});
        } else {
            server->process().sendSignal(fault == "dies" ? SIGKILL : SIGSTOP);
        }
        const QString complaint = rig.complaint();
        if (fault == "freezes") {
            server->process().sendSignal(SIGCONT);
        } else {
            server.reset();
            server = std::make_unique<PulseServer>(workspace);
        }
        CHECK_HOLDS(complaint, reason);
        QVERIFY(rig.advances());
        const double before = server->sounding().seconds();
        QVERIFY(QTest::qWaitFor([&] { return server->sounding().seconds() > before + 1; }, 60'000));
        // A second of white noise, with the fades round a gap.
        CHECK_NEAR(server->sounding().between(before, before + 1).levelDb(0), -23, 0.3);
    }

    void anIdleWindowLetsGoOfItsDeviceUntilSpace()
    {
        NEED(PulseServer::isAvailable(), "PulseAudio is not installed");
        OwnServers workspace;
        const PulseServer server(workspace);
        Playing rig;
        QVERIFY(rig.advances());
        const QString status = rig.playback.status();
        rig.key(Qt::Key_Space);
        QVERIFY(QTest::qWaitFor([&] { return rig.playback.transport() == nullptr; }, 60'000));
        QVERIFY(waitUntil([&] { return workspace.run("pactl", {"list", "short", "sink-inputs"}).output.isEmpty(); }));
        QCOMPARE(rig.playback.status(), status);

        const double before = server.sounding().seconds();
        rig.key(Qt::Key_Space);
        QVERIFY(QTest::qWaitFor([&] { return server.sounding().seconds() > before + 1; }, 60'000));
        // A second of white noise, with its fade in.
        CHECK_NEAR(server.sounding().between(before, before + 1).levelDb(0), -23, 0.3);
    }

    void theWindowPlaysOnWhenJackIsBack()
    {
        NEED(JackServer::isAvailable(), "JACK is not installed");
        OwnServers workspace;
        auto server = workspace.startJack();
        Playing rig;
        QVERIFY(rig.advances());
        QVERIFY(server->setPeriod(2048));
        QVERIFY(rig.advances());
        QVERIFY(!rig.playback.isSilenced());
        for (const int signal : {SIGTERM, SIGKILL}) {
            server->process().sendSignal(signal);
            QVERIFY(server->process().waitForFinished());
            CHECK_HOLDS(rig.complaint(), "its sound server has stopped");
            server = workspace.startJack();
            QVERIFY(rig.advances());
        }
    }

    void playExitsWithTheReason_data()
    {
        QTest::addColumn<QString>("fault");
        QTest::addColumn<QString>("reason");
        QTest::newRow("PulseAudio freezes") << "freezes" << "has stopped asking for sound";
        QTest::newRow("PulseAudio is frozen") << "frozen" << "does not answer";
        QTest::newRow("JACK stops") << "JACK stops" << "its sound server has stopped";
        QTest::newRow("JACK dies") << "JACK dies" << "its sound server has stopped";
    }

    void playExitsWithTheReason()
    {
        NEED(PulseServer::isAvailable() && JackServer::isAvailable(), "PulseAudio or JACK is not installed");
        QFETCH(QString, fault);
        QFETCH(QString, reason);
        Workspace workspace;
        PulseServer pulse(workspace);
        auto jack = fault.startsWith("JACK") ? std::make_unique<JackServer>(workspace) : nullptr;
        if (fault == "frozen") {
            pulse.process().sendSignal(SIGSTOP);
        }
        Background player;
        if (jack) {
            const QByteArray trouble = jack->troublePlaying(player, "preset:wind", 2);
            QVERIFY2(trouble.isEmpty(), trouble);
            jack->process().sendSignal(fault == "JACK dies" ? SIGKILL : SIGTERM);
        } else {
            workspace.start(player, programPath(), {"play", "preset:wind", "--duration", "600"});
        }
        if (fault == "freezes") {
            QVERIFY(waitUntil([&] { return pulse.sounding().frames() > 0; }));
            pulse.process().sendSignal(SIGSTOP);
        }
        QVERIFY(player.waitForFinished(25'000));
        QCOMPARE(player.exitStatus(), QProcess::NormalExit);
        QCOMPARE(player.exitCode(), 1);
        CHECK_HOLDS(player.readAllStandardError(), reason);
    }
};

SOUGH_TEST(LiveDevicesTest)
#include "LiveDevicesTest.moc"
