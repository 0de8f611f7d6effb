#pragma once

#include "tests/support/Background.h"

namespace sough::test {

/// A private PulseAudio server for the programs of one workspace. It records all that its one sink plays.
class PulseServer {
public:
    static bool isAvailable() { return isInstalled("pulseaudio") && isInstalled("parec"); }

    explicit PulseServer(Workspace &workspace, const QString &channelMap = "front-left,front-right");

    /// All so far, without the frames of silence: a busy machine leaves gaps.
    Audio sounding() const;
    Background &process() { return m_server; }

private:
    Workspace &m_workspace;
    std::size_t m_channelCount;
    Server m_server;
    Server m_recorder;
};

} // namespace sough::test
