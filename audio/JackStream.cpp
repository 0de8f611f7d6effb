#include "audio/OutputStream.h"

#include "core/base/Error.h"

#include <jack/jack.h>

namespace sough {
namespace {

constexpr std::size_t kJackBlockFrames = 1024;

/// The ports on which a device takes sound, in its own order.
std::vector<std::string> inputsOf(jack_client_t *client, const std::string &device)
{
    std::vector<std::string> inputs;
    const char **const names = jack_get_ports(client, nullptr, JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput);
    for (const char **name = names; name != nullptr && *name != nullptr; ++name) {
        if (std::string_view(*name).starts_with(device + ':')) {
            inputs.emplace_back(*name);
        }
    }
    jack_free(static_cast<void *>(names));
    return inputs;
}

class JackStream final : public OutputStream {
public:
    JackStream(const AudioDevice &device, std::shared_ptr<Transport> transport)
        : m_transport(std::move(transport)),
          m_block(kJackBlockFrames * m_transport->setup().channelCount()),
          m_client(jack_client_open("Sough", JackNoStartServer, nullptr), jack_client_close)
    {
        const RenderSetup &setup = m_transport->setup();
        std::vector<std::string> inputs = m_client ? inputsOf(m_client.get(), device.name) : std::vector<std::string>();
        if (inputs.size() < setup.channelCount()) {
            throw Error("it has gone");
        }
        if (const jack_nframes_t rateHz = jack_get_sample_rate(m_client.get());
            std::cmp_not_equal(rateHz, setup.settings.rateHz)) {
            throw Error("its server runs at " + std::to_string(rateHz) + " Hz");
        }
        // Mono goes to both sides.
        inputs.resize(std::clamp<std::size_t>(2, setup.channelCount(), inputs.size()));
        for (std::size_t index = 0; index < inputs.size(); ++index) {
            m_ports.push_back(jack_port_register(m_client.get(), ("outport " + std::to_string(index)).c_str(),
                                                 JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0));
            if (m_ports.back() == nullptr) {
                throw Error("its server has no more ports");
            }
        }
        jack_set_process_callback(m_client.get(), fill, this);
        jack_on_shutdown(m_client.get(), [](void *self) { static_cast<JackStream *>(self)->m_gone = true; }, this);
        bool connected = jack_activate(m_client.get()) == 0;
        for (std::size_t index = 0; connected && index < inputs.size(); ++index) {
            const int status = jack_connect(m_client.get(), jack_port_name(m_ports[index]), inputs[index].c_str());
            // A patchbay may have been quicker.
            connected = status == 0 || status == EEXIST;
        }
        if (!connected) {
            throw Error("its server refuses the connection");
        }
    }

    bool isGone() const noexcept override { return m_gone; }

private:
    /// The server may change its period between any two calls.
    static int fill(jack_nframes_t frames, void *self)
    {
        JackStream &stream = *static_cast<JackStream *>(self);
        const std::size_t channelCount = stream.m_transport->setup().channelCount();
        for (std::size_t first = 0; first < frames; first += kJackBlockFrames) {
            const std::size_t count = std::min(frames - first, kJackBlockFrames);
            stream.m_transport->process(std::span(stream.m_block).first(count * channelCount));
            for (std::size_t index = 0; index < stream.m_ports.size(); ++index) {
                float *const output = static_cast<float *>(jack_port_get_buffer(stream.m_ports[index], frames));
                const std::size_t channel = std::min(index, channelCount - 1);
                for (std::size_t frame = 0; frame < count; ++frame) {
                    output[first + frame] = stream.m_block[frame * channelCount + channel];
                }
            }
        }
        return 0;
    }

    std::shared_ptr<Transport> m_transport;
    std::vector<float> m_block;
    std::vector<jack_port_t *> m_ports;
    std::atomic<bool> m_gone = false;
    /// Last, so that it closes before what its threads use goes.
    std::unique_ptr<jack_client_t, int (*)(jack_client_t *)> m_client;
};

} // namespace

std::unique_ptr<OutputStream> openJackStream(const AudioDevice &device, std::shared_ptr<Transport> transport)
{
    return std::make_unique<JackStream>(device, std::move(transport));
}

} // namespace sough
