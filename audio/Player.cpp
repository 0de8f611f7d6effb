#include "audio/Player.h"

#include "audio/OutputStream.h"
#include "audio/Timeout.h"
#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/io/SofaFile.h"

#include <pthread.h>

namespace sough {
namespace {

constexpr std::chrono::seconds kLongestStall(3);

/// For this thread and those that it starts, if the system allows it. RtAudio's own flag for this prints a line.
void raisePriority()
{
    const sched_param priority{.sched_priority = 5};
    pthread_setschedparam(pthread_self(), SCHED_RR, &priority);
}

int rateFor(const AudioDevice &device, const PlayerSettings &settings)
{
    // JACK runs at its server's rate and no other.
    if (settings.rateHz > 0 && device.system != "jack") {
        return settings.rateHz;
    }
    return device.rateHz >= kMinRateHz && device.rateHz <= kMaxRateHz ? device.rateHz : kReferenceRateHz;
}

std::unique_ptr<OutputStream> openStream(const AudioDevice &device, unsigned bufferFrames,
                                         const std::shared_ptr<Transport> &transport)
{
    if (device.system == "jack") {
        return openJackStream(device, transport);
    }
    const bool isSurroundOnPulse = device.system == "pulse" && device.channelCount > 2;
    return (isSurroundOnPulse ? openPulseStream : openRtAudioStream)(device, bufferFrames, transport);
}

} // namespace

Player::Player(const ScenePtr &scene, const PlayerSettings &settings)
    : m_device(findDevice(settings.system, settings.device))
{
    const std::size_t channelCount = scene->layout.channelCount();
    if (channelCount > m_device.channelCount) {
        throw DeviceError("the device " + inQuotes(m_device.name) + " has " + std::to_string(m_device.channelCount) +
                          " channels, and the layout needs " + std::to_string(channelCount));
    }
    const RenderSetupPtr setup =
        makeRenderSetup(scene->layout, scene->hrtf,
                        {.rateHz = rateFor(m_device, settings), .engine = settings.engine, .noise = settings.noise});
    m_transport = std::make_shared<Transport>(setup, scene);
    try {
        std::future<std::unique_ptr<OutputStream>> opened = runWithTimeout(
            kServerTimeout, [device = m_device, frames = settings.bufferFrames, transport = m_transport] {
                raisePriority();
                return openStream(device, frames, transport);
            });
        if (!opened.valid()) {
            throw Error("the sound server does not answer");
        }
        m_stream = opened.get();
    } catch (const Error &error) {
        throw DeviceError("cannot open the device " + inQuotes(m_device.name) + ": " + error.what());
    }
    m_lastAdvance = std::chrono::steady_clock::now();
}

Player::~Player()
{
    runWithTimeout(std::chrono::milliseconds(500), [stream = std::move(m_stream)]() mutable { stream.reset(); });
}

std::optional<std::string> Player::poll()
{
    m_transport->collect();
    const std::chrono::steady_clock::time_point now = std::chrono::steady_clock::now();
    ++m_stillPolls;
    if (const std::int64_t frames = m_transport->framesProcessed(); frames != m_framesSeen) {
        m_framesSeen = frames;
        m_lastAdvance = now;
        m_stillPolls = 0;
    }
    if (m_stream->isGone()) {
        return "the device " + inQuotes(m_device.name) + " has gone, or its sound server has stopped";
    }
    if (now - m_lastAdvance > kLongestStall && m_stillPolls > 2) {
        return "the device " + inQuotes(m_device.name) + " has stopped asking for sound";
    }
    return std::nullopt;
}

} // namespace sough
