#include "audio/Devices.h"

#include "audio/RtAudioAccess.h"
#include "audio/Timeout.h"
#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <optional>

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

/// Nothing if its server does not answer.
std::optional<std::vector<RtOutput>> probe(RtAudio::Api api)
{
    // While one call hangs, another would only add a thread that hangs too.
    static std::array<std::atomic<int>, RtAudio::NUM_APIS> overdue{};
    if (overdue.at(api) > 0) {
        return std::nullopt;
    }
    const std::shared_ptr<std::atomic<bool>> settled = std::make_shared<std::atomic<bool>>(false);
    std::future<std::vector<RtOutput>> outputs = runWithTimeout(kServerTimeout, [api, settled] {
        std::vector<RtOutput> found = outputsOf(*openSystem(api));
        overdue.at(api) -= settled->exchange(true) ? 1 : 0;
        return found;
    });
    overdue.at(api) += settled->exchange(true) ? 0 : 1;
    return outputs.valid() ? std::optional(outputs.get()) : std::nullopt;
}

/// The default comes first.
std::vector<AudioDevice> devicesOf(RtAudio::Api api, const std::vector<RtOutput> &outputs)
{
    std::vector<AudioDevice> devices;
    devices.reserve(outputs.size());
    for (const RtOutput &output : outputs) {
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
        std::ranges::move(devicesOf(api, probe(api).value_or(std::vector<RtOutput>())), std::back_inserter(devices));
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
        const std::optional<std::vector<RtOutput>> outputs = probe(api);
        if (!outputs) {
            throw DeviceError("the sound server of " + inQuotes(RtAudio::getApiName(api)) + " does not answer");
        }
        for (const AudioDevice &device : devicesOf(api, *outputs)) {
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
    throw DeviceError(name.empty() ? "no audio output device was found" + where
                                   : "no audio output device is called " + inQuotes(name) + where +
                                         "; `sough devices` lists them");
}

} // namespace sough
