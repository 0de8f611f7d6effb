#include "tests/support/JackServer.h"

#include <algorithm>

namespace sough::test {
namespace {

constexpr int kJackRateHz = 44'100;

} // namespace

bool JackServer::isAvailable()
{
    return isInstalled("jackd") && isInstalled(SOUGH_JACK_TOOL);
}

JackServer::JackServer(const Workspace &workspace) : m_workspace(workspace)
{
    // Each waits for a client that is late, as on a busy machine, only when told to: in its own words.
    const bool isJack2 = workspace.run("jackd", {"--version"}).output.contains("jackdmp");
    workspace.start(m_server, "jackd",
                    {"-n", workspace.environment().value("JACK_DEFAULT_SERVER"), "-r",
                     isJack2 ? "--sync" : "--nozombies", "-d", "dummy", "-r", QString::number(kJackRateHz), "-p",
                     "1024", "-C", "0", "-P", "8"});
    waitUntil([this] { return ask({"sources", "system:playback_8"}).status == 0; });
}

QByteArray JackServer::sourcesOf(int output) const
{
    return ask({"sources", QString("system:playback_%1").arg(output)}).output;
}

void JackServer::setPeriod(int frames) const
{
    ask({"period", QString::number(frames)});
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
