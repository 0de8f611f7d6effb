#pragma once

#include "tests/support/Workspace.h"

namespace sough::test {

/// Polls until `ready`, for up to a minute.
bool waitUntil(const std::function<bool()> &ready);
/// Needs no event loop.
bool hasEnded(QProcess &process);

/// A process that is asked to end, and waited for, when this goes. It does not outlive a test that crashes either.
class Background : public QProcess {
public:
    Background();
    ~Background() override { stop(); }

    void sendSignal(int number) const;
    void stop();
};

/// A process that a test relies on. It talks into a file, since a pipe that nobody reads would block it in the end.
class Server : public Background {
public:
    /// Waits until `ready`. False as soon as the process ends, or else after a minute.
    bool tryLaunch(const Workspace &workspace, const QString &program, const QStringList &arguments,
                   const std::function<bool()> &ready);
    /// The same, but if it fails so does the test, at once.
    void launch(const Workspace &workspace, const QString &program, const QStringList &arguments,
                const std::function<bool()> &ready);

    /// Its standard error.
    QByteArray log() const;
    /// Ends the test with what the process said.
    [[noreturn]] void giveUp() const;

private:
    QString m_logPath;
};

} // namespace sough::test
