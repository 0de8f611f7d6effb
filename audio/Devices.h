#pragma once

#include "core/base/Error.h"

#include <string>
#include <vector>

namespace sough {

/// A fault of the device or its server, which may pass.
class DeviceError : public Error {
public:
    using Error::Error;
};

struct AudioDevice {
    /// "jack", "pulse" or "alsa" on Linux. Names stay the same from one version of RtAudio to the next; numbers do not.
    std::string system;
    std::string name;
    std::size_t channelCount = 0;
    int rateHz = 0;
    /// Of its system.
    bool isDefault = false;
};

/// The outputs of every system that answers: sound servers first, since they hold the hardware while they run.
std::vector<AudioDevice> listDevices();

/// The device of that name, or else the first whose name holds it, in any case. With no name, the default.
/// With no system, any. Throws DeviceError if there is none, or a server does not answer.
AudioDevice findDevice(const std::string &system, const std::string &name);

} // namespace sough
