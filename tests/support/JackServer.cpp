#include "tests/support/JackServer.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>

namespace sough::test {
namespace {

constexpr int kJackRateHz = 44'100;

/// A machine has room for eight servers. One that dies keeps its place, which only a server of the same name takes
/// over, and JACK 2 often dies of SIGPIPE when it is stopped with a client. So all tests share a few names. Returns the
/// next that no other test program holds, and holds it until this one ends.
QString claimJackName()
{
    static int tried = 0;
    while (tried < 8) {
        const QString name = QString("sough-tests-%1").arg(tried++);
        const QString lock = QString("/dev/shm/%1-%2.lock").arg(name).arg(getuid());
        if (flock(open(qPrintable(lock), O_CREAT | O_RDWR | O_CLOEXEC, 0600), LOCK_EX | LOCK_NB) == 0) {
            return name;
        }
    }
    qFatal("every name for a JACK server is taken, or /dev/shm cannot be written");
}

} // namespace

bool JackServer::isAvailable()
{
    return isInstalled("jackd");
}

JackServer::JackServer(Workspace &workspace) : m_workspace(workspace)
{
    // Each waits for a client that is late, as on a busy machine, only when told to: in its own words.
    const bool isJack2 = workspace.run("jackd", {"--version"}).output.contains("jackdmp");
    for (static QString name = claimJackName();; name = claimJackName()) {
        workspace.environment().insert("JACK_DEFAULT_SERVER", name);
        if (m_server.tryLaunch(workspace, "jackd",
                               {"-n", name, "-r", isJack2 ? "--sync" : "--nozombies", "-d", "dummy", "-r",
                                QString::number(kJackRateHz), "-p", "1024", "-C", "0", "-P", "8"},
                               [this] { return ask({"sources", "system:playback_8"}).status == 0; })) {
            return;
        }
        // JACK takes a dead server for alive when another process has its id.
        if (!m_server.log().contains("' server already active")) {
            m_server.giveUp();
        }
    }
}

QByteArray JackServer::sourcesOf(int output) const
{
    return ask({"sources", QString("system:playback_%1").arg(output)}).output;
}

QByteArray JackServer::troublePlaying(QProcess &player, const QString &input, int output) const
{
    // One client watches throughout. Any that came or went could hang the player while it lists the devices.
    Server watcher;
    watcher.launch(m_workspace, SOUGH_JACK_TOOL, {"await", QString("system:playback_%1").arg(output)},
                   [&] { return watcher.canReadLine(); });
    m_workspace.start(player, programPath(), {"play", input, "--duration", "600"});
    waitUntil([&] { return hasEnded(watcher) || hasEnded(player); });
    if (sourcesOf(output).contains("Sough:outport " + QByteArray::number(output - 1))) {
        return {};
    }
    return "The player: " + player.readAllStandardError() + "\nThe server: " + m_server.log().right(600);
}

bool JackServer::setPeriod(int frames) const
{
    return ask({"period", QString::number(frames)}).status == 0;
}

Audio JackServer::record(const QStringList &ports, int seconds) const
{
    const QByteArray bytes = ask(QStringList{"record", QString::number(seconds * kJackRateHz)} + ports).output;
    Audio audio{.interleaved = Samples(static_cast<std::size_t>(bytes.size()) / sizeof(float)),
                .channelCount = static_cast<std::size_t>(ports.size()),
                .rateHz = kJackRateHz};
    std::ranges::copy(std::span(reinterpret_cast<const float *>(bytes.constData()), audio.interleaved.size()),
                      audio.interleaved.begin());
    return audio;
}

Outcome JackServer::ask(const QStringList &arguments) const
{
    return m_workspace.run(SOUGH_JACK_TOOL, arguments);
}

} // namespace sough::test
