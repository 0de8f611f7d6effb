#pragma once

#include "tests/support/Background.h"

namespace sough::test {

/// A private server with eight outputs, at 44.1 kHz: JACK 1 or JACK 2, whichever is installed.
class JackServer {
public:
    static bool isAvailable();

    /// Names the server in the workspace's environment.
    explicit JackServer(Workspace &workspace);

    /// The ports that are connected to an output, which counts from 1.
    QByteArray sourcesOf(int output) const;
    /// Starts `sough play`, and waits until it feeds that output. Returns nothing, or else what it and the server said.
    QByteArray troublePlaying(QProcess &player, const QString &input, int output) const;
    bool setPeriod(int frames) const;
    Audio record(const QStringList &ports, int seconds) const;
    Background &process() { return m_server; }

private:
    Outcome ask(const QStringList &arguments) const;

    const Workspace &m_workspace;
    Server m_server;
};

} // namespace sough::test
