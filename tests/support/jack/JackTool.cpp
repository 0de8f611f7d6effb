// What the tests ask of a JACK server. JACK 2 comes with tools for this, and JACK 1 does not.
//   sources PORT           prints the ports that feed it, and fails if there is no such port
//   await PORT             prints a line once it watches, and ends when something feeds the port
//   period FRAMES          changes the server's period
//   record FRAMES PORT...  writes their sound to standard output, as interleaved floats
#include <jack/jack.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string>
#include <vector>

namespace {

struct Recording {
    std::vector<jack_port_t *> ports;
    std::vector<float> interleaved;
    std::atomic<bool> connected = false;
    std::atomic<std::size_t> filled = 0;
};

int take(jack_nframes_t frames, void *context)
{
    Recording &recording = *static_cast<Recording *>(context);
    for (std::size_t frame = 0; recording.connected && frame < frames; ++frame) {
        for (jack_port_t *port : recording.ports) {
            if (recording.filled < recording.interleaved.size()) {
                recording.interleaved[recording.filled] =
                    static_cast<const float *>(jack_port_get_buffer(port, frames))[frame];
                ++recording.filled;
            }
        }
    }
    return 0;
}

bool record(jack_client_t *client, std::size_t frames, std::span<char *> sources)
{
    Recording recording{.interleaved = std::vector<float>(frames * sources.size())};
    for (std::size_t index = 0; index < sources.size(); ++index) {
        recording.ports.push_back(
            jack_port_register(client, std::to_string(index).c_str(), JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0));
    }
    jack_set_process_callback(client, take, &recording);
    jack_on_shutdown(client, [](void *) { _exit(1); }, nullptr);
    bool connected = jack_activate(client) == 0;
    for (std::size_t index = 0; index < sources.size(); ++index) {
        connected = connected && jack_connect(client, sources[index], jack_port_name(recording.ports[index])) == 0;
    }
    recording.connected = connected;
    while (connected && recording.filled < recording.interleaved.size()) {
        usleep(20'000);
    }
    jack_deactivate(client);
    return connected && std::fwrite(recording.interleaved.data(), sizeof(float), recording.filled, stdout) > 0;
}

bool printSources(jack_client_t *client, const char *name)
{
    const jack_port_t *port = jack_port_by_name(client, name);
    const char **sources = port != nullptr ? jack_port_get_all_connections(client, port) : nullptr;
    for (std::size_t index = 0; sources != nullptr && sources[index] != nullptr; ++index) {
        std::puts(sources[index]);
    }
    jack_free(static_cast<void *>(sources));
    return port != nullptr;
}

bool awaitSource(jack_client_t *client, const char *name)
{
    const jack_port_t *port = jack_port_by_name(client, name);
    std::puts("watching");
    std::fflush(stdout);
    const char **sources = nullptr;
    while (port != nullptr && sources == nullptr) {
        usleep(20'000);
        sources = jack_port_get_all_connections(client, port);
    }
    jack_free(static_cast<void *>(sources));
    return port != nullptr;
}

} // namespace

int main(int argc, char **argv)
{
    jack_client_t *client = argc > 2 ? jack_client_open("tests", JackNoStartServer, nullptr) : nullptr;
    if (client == nullptr) {
        return 1;
    }
    const std::string command = argv[1];
    const jack_nframes_t frames = std::strtoul(argv[2], nullptr, 10);
    const bool done = (command == "sources" && printSources(client, argv[2])) ||
                      (command == "await" && awaitSource(client, argv[2])) ||
                      (command == "period" && jack_set_buffer_size(client, frames) == 0) ||
                      (command == "record" && record(client, frames, {argv + 3, argv + argc}));
    // JACK 2 can hang in closing if another client comes or goes at the same moment.
    std::fflush(stdout);
    alarm(20);
    jack_client_close(client);
    return done ? 0 : 1;
}
