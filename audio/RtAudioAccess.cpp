#include "audio/RtAudioAccess.h"

#include <dlfcn.h>
#include <jack/jack.h>

#include <array>
#include <mutex>
#include <numeric>

namespace sough {
namespace {

/// Both print pages when they merely find no device. ALSA is looked up by name, since RtAudio may be without it.
void hushLibraries()
{
    using AlsaHandler = void (*)(const char *, int, const char *, int, const char *, va_list);
    if (void *const setHandler = dlsym(RTLD_DEFAULT, "snd_lib_error_set_local")) {
        reinterpret_cast<AlsaHandler (*)(AlsaHandler)>(setHandler)(
            [](const char *, int, const char *, int, const char *, va_list) {});
    }
    jack_set_error_function([](const char *) {});
    jack_set_info_function([](const char *) {});
}

} // namespace

std::unique_ptr<RtAudio> openSystem(RtAudio::Api api)
{
    hushLibraries();
#ifdef SOUGH_RTAUDIO_6
    std::unique_ptr<RtAudio> system = std::make_unique<RtAudio>(api, [](RtAudioErrorType, const std::string &) {});
#else
    std::unique_ptr<RtAudio> system = std::make_unique<RtAudio>(api);
#endif
    system->showWarnings(false);
    return system;
}

std::vector<RtOutput> outputsOf(RtAudio &system)
{
    // RtAudio 5 keeps PulseAudio's list of devices in a global.
    static std::array<std::mutex, RtAudio::NUM_APIS> mutexes;
    const std::scoped_lock lock(mutexes.at(system.getCurrentApi()));
#ifdef SOUGH_RTAUDIO_6
    const std::vector<unsigned> ids = system.getDeviceIds();
#else
    std::vector<unsigned> ids(system.getDeviceCount());
    std::iota(ids.begin(), ids.end(), 0);
#endif
    std::vector<RtOutput> outputs;
    for (const unsigned id : ids) {
        try {
            outputs.push_back({.id = id, .info = system.getDeviceInfo(id)});
        } catch (const std::exception &) {
            break; // The list has become shorter since it was counted.
        }
    }
    std::erase_if(outputs, [](const RtOutput &output) { return output.info.outputChannels == 0; });
    return outputs;
}

} // namespace sough
