#include "tests/support/Background.h"

#include <QDeadlineTimer>
#include <QThread>
#include <sys/prctl.h>

#include <csignal>

namespace sough::test {

bool waitUntil(const std::function<bool()> &ready)
{
    for (const QDeadlineTimer deadline(60'000); !deadline.hasExpired(); QThread::msleep(20)) {
        if (ready()) {
            return true;
        }
    }
    return false;
}

bool hasEnded(QProcess &process)
{
    return process.state() == QProcess::NotRunning || process.waitForFinished(1);
}

Background::Background()
{
    setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
}

void Background::sendSignal(int number) const
{
    // With no process the id is 0, which would mean the whole group.
    if (processId() > 0) {
        ::kill(static_cast<pid_t>(processId()), number);
    }
}

void Background::stop()
{
    sendSignal(SIGTERM);
    sendSignal(SIGCONT);
    if (state() != NotRunning && !waitForFinished(15'000)) {
        kill();
        waitForFinished();
    }
}

bool Server::tryLaunch(const Workspace &workspace, const QString &program, const QStringList &arguments,
                       const std::function<bool()> &ready)
{
    m_logPath = workspace.environment().value("HOME") + '/' + QFileInfo(program).fileName() + ".log";
    setStandardErrorFile(m_logPath);
    workspace.start(*this, program, arguments);
    return waitUntil([&] { return hasEnded(*this) || ready(); }) && !hasEnded(*this);
}

void Server::launch(const Workspace &workspace, const QString &program, const QStringList &arguments,
                    const std::function<bool()> &ready)
{
    if (!tryLaunch(workspace, program, arguments, ready)) {
        giveUp();
    }
}

QByteArray Server::log() const
{
    QFile file(m_logPath);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void Server::giveUp() const
{
    const QString outcome = state() == NotRunning ? QString("ended with %1").arg(exitCode()) : "does not answer";
    qFatal("%s %s %s:\n%s", qPrintable(program()), qPrintable(arguments().join(' ')), qPrintable(outcome),
           log().right(2000).constData());
}

} // namespace sough::test
