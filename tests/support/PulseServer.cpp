#include "tests/support/PulseServer.h"

#include <cstring>

namespace sough::test {

PulseServer::PulseServer(Workspace &workspace, const QString &channelMap)
    : m_workspace(workspace), m_channelCount(static_cast<std::size_t>(channelMap.count(',') + 1))
{
    const QString socket = workspace.environment().value("PULSE_SERVER").mid(5);
    const QString channels = QString::number(m_channelCount);
    m_server.launch(workspace, "pulseaudio",
                    {"-n", "--daemonize=no", "--use-pid-file=no", "--exit-idle-time=-1", "--realtime=no",
                     "--high-priority=no", "--disable-shm=yes", "-L",
                     "module-native-protocol-unix auth-anonymous=1 socket=" + socket, "-L",
                     "module-null-sink sink_name=test format=float32le rate=48000 norewinds=1 channels=" + channels +
                         " channel_map=" + channelMap},
                    [&] { return workspace.run("pactl", {"list", "short", "sinks"}).output.contains("test"); });
    m_recorder.setStandardOutputFile(workspace.path("recorded.raw"));
    m_recorder.launch(workspace, "parec",
                      {"-d", "test.monitor", "--raw", "--format=float32le", "--rate=48000", "--latency-msec=10",
                       "--channels=" + channels, "--channel-map=" + channelMap},
                      [&] { return !workspace.read("recorded.raw").isEmpty(); });
}

Audio PulseServer::sounding() const
{
    const QByteArray bytes = m_workspace.read("recorded.raw");
    Audio audio{.interleaved = {}, .channelCount = m_channelCount};
    Samples frame(m_channelCount);
    const auto frameBytes = static_cast<qsizetype>(std::span(frame).size_bytes());
    for (qsizetype offset = 0; offset + frameBytes <= bytes.size(); offset += frameBytes) {
        std::memcpy(frame.data(), bytes.constData() + offset, static_cast<std::size_t>(frameBytes));
        if (meanProduct(frame, frame) > 0) {
            audio.interleaved.insert(audio.interleaved.end(), frame.begin(), frame.end());
        }
    }
    return audio;
}

} // namespace sough::test
