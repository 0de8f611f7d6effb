#include "audio/Devices.h"

#include "audio/RtAudioAccess.h"
#include "core/base/Error.h"
#include "core/base/Text.h"

#include <algorithm>

namespace sough {
namespace {

std::vector<RtAudio::Api> systemsInOrder()
{
    std::vector<RtAudio::Api> apis;
    RtAudio::getCompiledApi(apis);
    std::erase(apis, RtAudio::RTAUDIO_DUMMY);
    std::ranges::stable_sort(apis, {}, [](RtAudio::Api api) {
        return api == RtAudio::UNIX_JACK ? 0 : (api == RtAudio::LINUX_PULSE ? 1 : 2);
    });
    return apis;
}

/// The default comes first.
std::vector<AudioDevice> devicesOf(RtAudio::Api api)
{
    std::vector<AudioDevice> devices;
    for (const RtOutput &output : outputsOf(*openSystem(api))) {
        devices.push_back({.system = RtAudio::getApiName(api),
                           .name = output.info.name,
                           .channelCount = output.info.outputChannels,
                           .rateHz = static_cast<int>(output.info.preferredSampleRate),
                           .isDefault = output.info.isDefaultOutput});
    }
    std::ranges::stable_partition(devices, &AudioDevice::isDefault);
    return devices;
}

} // namespace

std::vector<AudioDevice> listDevices()
{
    std::vector<AudioDevice> devices;
    for (const RtAudio::Api api : systemsInOrder()) {
        std::ranges::move(devicesOf(api), std::back_inserter(devices));
    }
    return devices;
}

AudioDevice findDevice(const std::string &system, const std::string &name)
{
    std::optional<AudioDevice> partMatch;
    for (const RtAudio::Api api : systemsInOrder()) {
        if (!system.empty() && RtAudio::getApiName(api) != lowerCase(system)) {
            continue;
        }
        for (const AudioDevice &device : devicesOf(api)) {
            if (name.empty() || device.name == name) {
                return device;
            }
            if (!partMatch && lowerCase(device.name).find(lowerCase(name)) != std::string::npos) {
                partMatch = device;
            }
        }
    }
    if (partMatch) {
        return *partMatch;
    }
    const std::string where = system.empty() ? "" : " in the sound system " + inQuotes(system);
    throw Error(name.empty()
                    ? "no audio output device was found" + where
                    : "no audio output device is called " + inQuotes(name) + where + "; `sough devices` lists them");
}

} // namespace sough
