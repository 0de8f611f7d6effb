#pragma once

#include "tests/support/Workspace.h"

namespace sough::test {

/// Polls until `ready`, for up to 20 s.
bool waitUntil(const std::function<bool()> &ready);

/// A process that is asked to end, and waited for, when this goes.
class Background : public QProcess {
public:
    ~Background() override { stop(); }
    void stop();
};

/// A private PulseAudio server for the programs of one workspace. It records all that its one sink plays.
class PulseServer {
public:
    static bool isAvailable() { return isInstalled("pulseaudio") && isInstalled("parec"); }

    explicit PulseServer(Workspace &workspace, const QString &channelMap = "front-left,front-right");

    /// All so far, without the frames of silence: a busy machine leaves gaps.
    Audio sounding() const;
    QProcess &process() { return m_server; }

private:
    Workspace &m_workspace;
    std::size_t m_channelCount;
    Background m_server;
    Background m_recorder;
};

} // namespace sough::test
