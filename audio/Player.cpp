#include "audio/Player.h"

#include "audio/OutputStream.h"
#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/io/SofaFile.h"

#include <future>
#include <thread>

namespace sough {
namespace {

constexpr std::chrono::seconds kLongestStall(3);

int rateFor(const AudioDevice &device, const PlayerSettings &settings)
{
    // JACK runs at its server's rate and no other.
    if (settings.rateHz > 0 && device.system != "jack") {
        return settings.rateHz;
    }
    return device.rateHz >= kMinRateHz && device.rateHz <= kMaxRateHz ? device.rateHz : kReferenceRateHz;
}

} // namespace

Player::Player(ScenePtr scene, const PlayerSettings &settings) : m_device(findDevice(settings.system, settings.device))
{
    const std::size_t channelCount = scene->layout.channelCount();
    if (channelCount > m_device.channelCount) {
        throw Error("the device " + inQuotes(m_device.name) + " has " + std::to_string(m_device.channelCount) +
                    " channels, and the layout needs " + std::to_string(channelCount));
    }
    const RenderSetupPtr setup =
        makeRenderSetup(scene->layout, scene->hrtf,
                        {.rateHz = rateFor(m_device, settings), .engine = settings.engine, .noise = settings.noise});
    m_transport = std::make_shared<Transport>(setup, std::move(scene));
    try {
        const bool direct = m_device.system == "pulse" && std::max(channelCount, m_device.channelCount) > 2;
        m_stream = (direct ? openPulseStream : openRtAudioStream)(m_device, settings.bufferFrames, m_transport);
    } catch (const Error &error) {
        throw Error("cannot open the device " + inQuotes(m_device.name) + ": " + error.what());
    }
    m_lastAdvance = std::chrono::steady_clock::now();
}

Player::~Player()
{
    // Closing a stream waits for its server, for ever if that has frozen.
    std::packaged_task<void()> close([stream = std::move(m_stream)]() mutable { stream.reset(); });
    const std::future<void> closed = close.get_future();
    std::thread closer(std::move(close));
    if (closed.wait_for(std::chrono::milliseconds(500)) == std::future_status::ready) {
        closer.join();
    } else {
        closer.detach();
    }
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
    if (m_stream->hasFailed()) {
        return "the device " + inQuotes(m_device.name) + " has gone, or its sound server has stopped";
    }
    if (now - m_lastAdvance > kLongestStall && m_stillPolls > 2) {
        return "the device " + inQuotes(m_device.name) + " has stopped asking for sound";
    }
    return std::nullopt;
}

} // namespace sough
