#include "audio/OutputStream.h"

#include "audio/Timeout.h"
#include "core/base/Error.h"

#include <pulse/pulseaudio.h>

#include <thread>

namespace sough {
namespace {

constexpr std::size_t kPulseBlockFrames = 1024;
template <class T> using Owned = std::unique_ptr<T, void (*)(T *)>;

/// Channels without roles go to the device's channels in order.
pa_channel_map channelMap(const Layout &layout, const pa_channel_map &device)
{
    constexpr std::array kPositionOfRole{PA_CHANNEL_POSITION_INVALID,
                                         PA_CHANNEL_POSITION_FRONT_LEFT,
                                         PA_CHANNEL_POSITION_FRONT_RIGHT,
                                         PA_CHANNEL_POSITION_FRONT_CENTER,
                                         PA_CHANNEL_POSITION_LFE,
                                         PA_CHANNEL_POSITION_REAR_LEFT,
                                         PA_CHANNEL_POSITION_REAR_RIGHT,
                                         PA_CHANNEL_POSITION_SIDE_LEFT,
                                         PA_CHANNEL_POSITION_SIDE_RIGHT,
                                         PA_CHANNEL_POSITION_TOP_FRONT_LEFT,
                                         PA_CHANNEL_POSITION_TOP_FRONT_RIGHT,
                                         PA_CHANNEL_POSITION_TOP_REAR_LEFT,
                                         PA_CHANNEL_POSITION_TOP_REAR_RIGHT};
    const auto deviceHas = [&](pa_channel_position_t position) {
        return pa_channel_map_has_position(&device, position) != 0;
    };
    pa_channel_map map = device;
    map.channels = static_cast<std::uint8_t>(layout.channelCount());
    if (!layout.hasRoles() || !deviceHas(PA_CHANNEL_POSITION_FRONT_LEFT)) {
        return map;
    }
    // Some devices call the one pair of surrounds the sides.
    const bool sidesOnly = layout.channelCount() <= 6 && !deviceHas(PA_CHANNEL_POSITION_REAR_LEFT);
    for (std::size_t channel = 0; channel < layout.channelCount(); ++channel) {
        const SpeakerRole role = layout.speakers[channel].role;
        const bool back = role == SpeakerRole::BackLeft || role == SpeakerRole::BackRight;
        map.map[channel] = kPositionOfRole.at(static_cast<std::size_t>(role) + (sidesOnly && back ? 2 : 0));
    }
    return map;
}

class PulseStream final : public OutputStream {
public:
    PulseStream(const AudioDevice &device, unsigned bufferFrames, std::shared_ptr<Transport> transport)
        : m_transport(std::move(transport)),
          m_block(kPulseBlockFrames * m_transport->setup().channelCount()),
          m_deviceName(device.name)
    {
        pa_context_connect(m_context.get(), nullptr, PA_CONTEXT_NOAUTOSPAWN, nullptr);
        await([this] { return pa_context_get_state(m_context.get()) == PA_CONTEXT_READY; });
        const Owned<pa_operation> listing(pa_context_get_sink_info_list(m_context.get(), noteSink, this),
                                          pa_operation_unref);
        await([&] { return !listing || pa_operation_get_state(listing.get()) != PA_OPERATION_RUNNING; });
        if (m_sinkName.empty()) {
            throw Error("it has gone");
        }
        connect(bufferFrames);
        await([this] { return pa_stream_get_state(m_stream.get()) == PA_STREAM_READY; });
        m_thread = std::jthread([this](const std::stop_token &stop) { run(stop); });
    }

    bool isGone() const noexcept override { return m_failed; }

private:
    /// RtAudio names a sink by its description.
    static void noteSink(pa_context * /*context*/, const pa_sink_info *sink, int /*last*/, void *self)
    {
        PulseStream &stream = *static_cast<PulseStream *>(self);
        if (sink != nullptr && stream.m_sinkName.empty() && stream.m_deviceName == sink->description) {
            stream.m_sinkName = sink->name;
            stream.m_sinkMap = sink->channel_map;
        }
    }

    void connect(unsigned bufferFrames)
    {
        const RenderSetup &setup = m_transport->setup();
        const pa_channel_map map = channelMap(setup.layout, m_sinkMap);
        const pa_sample_spec spec{.format = PA_SAMPLE_FLOAT32NE,
                                  .rate = static_cast<std::uint32_t>(setup.settings.rateHz),
                                  .channels = map.channels};
        m_stream.reset(pa_stream_new(m_context.get(), "Playback", &spec, &map));
        const std::uint32_t bufferBytes = bufferFrames * static_cast<std::uint32_t>(pa_frame_size(&spec));
        constexpr std::uint32_t kUsual = ~0U;
        const pa_buffer_attr queue{.maxlength = kUsual,
                                   .tlength = 4 * bufferBytes,
                                   .prebuf = kUsual,
                                   .minreq = bufferBytes,
                                   .fragsize = kUsual};
        // Remixing would spread the channels into speakers that the layout lacks. It stays for those that the device
        // lacks.
        const bool fits = pa_channel_map_superset(&m_sinkMap, &map) != 0;
        const pa_stream_flags_t flags = fits ? PA_STREAM_NO_REMIX_CHANNELS : PA_STREAM_NOFLAGS;
        if (!m_stream ||
            pa_stream_connect_playback(m_stream.get(), m_sinkName.c_str(), &queue, flags, nullptr, nullptr) < 0) {
            throw Error(pa_strerror(pa_context_errno(m_context.get())));
        }
    }

    /// Waits up to 50 ms for news from the server. False once the connection has failed.
    bool turn()
    {
        return pa_mainloop_prepare(m_loop.get(), 50'000) >= 0 && pa_mainloop_poll(m_loop.get()) >= 0 &&
               pa_mainloop_dispatch(m_loop.get()) >= 0 && PA_CONTEXT_IS_GOOD(pa_context_get_state(m_context.get())) &&
               (!m_stream || PA_STREAM_IS_GOOD(pa_stream_get_state(m_stream.get())));
    }

    template <class Done> void await(const Done &done)
    {
        const std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::now() + kServerTimeout;
        while (!done()) {
            if (!turn()) {
                throw Error(pa_strerror(pa_context_errno(m_context.get())));
            }
            if (std::chrono::steady_clock::now() > deadline) {
                throw Error("the sound server does not answer");
            }
        }
    }

    void run(const std::stop_token &stop)
    {
        const std::size_t channelCount = m_transport->setup().channelCount();
        while (!stop.stop_requested() && !m_failed) {
            std::size_t frames = pa_stream_writable_size(m_stream.get()) / (channelCount * sizeof(float));
            for (bool written = true; frames > 0 && written; frames -= std::min(frames, kPulseBlockFrames)) {
                const std::span<float> block =
                    std::span(m_block).first(std::min(frames, kPulseBlockFrames) * channelCount);
                m_transport->process(block);
                written = pa_stream_write(m_stream.get(), block.data(), block.size_bytes(), nullptr, 0,
                                          PA_SEEK_RELATIVE) >= 0;
            }
            m_failed = !turn();
        }
    }

    std::shared_ptr<Transport> m_transport;
    std::vector<float> m_block;
    std::string m_deviceName;
    std::string m_sinkName;
    pa_channel_map m_sinkMap{};
    std::atomic<bool> m_failed = false;
    Owned<pa_mainloop> m_loop{pa_mainloop_new(), pa_mainloop_free};
    Owned<pa_context> m_context{pa_context_new(pa_mainloop_get_api(m_loop.get()), "Sough"), [](pa_context *context) {
                                    pa_context_disconnect(context);
                                    pa_context_unref(context);
                                }};
    Owned<pa_stream> m_stream{nullptr, pa_stream_unref};
    /// Last, so that it has ended before the rest is freed.
    std::jthread m_thread;
};

} // namespace

std::unique_ptr<OutputStream> openPulseStream(const AudioDevice &device, unsigned bufferFrames,
                                              std::shared_ptr<Transport> transport)
{
    return std::make_unique<PulseStream>(device, bufferFrames, std::move(transport));
}

} // namespace sough
