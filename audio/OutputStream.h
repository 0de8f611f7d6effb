#pragma once

#include "audio/Devices.h"
#include "audio/Transport.h"

namespace sough {

/// A running connection to a device, whose thread calls Transport::process(). Destroying it stops that.
class OutputStream {
public:
    enum class Fault : std::uint8_t { None, Gone, PeriodChanged };

    virtual ~OutputStream() = default;

    /// What the sound system has reported. It does not report every fault.
    virtual Fault fault() const noexcept = 0;
};

// Both throw Error if the device does not take the transport's layout and rate.

std::unique_ptr<OutputStream> openRtAudioStream(const AudioDevice &device, unsigned bufferFrames,
                                                std::shared_ptr<Transport> transport);

/// RtAudio tells PulseAudio nothing of what its channels are, so surround needs this direct way.
std::unique_ptr<OutputStream> openPulseStream(const AudioDevice &device, unsigned bufferFrames,
                                              std::shared_ptr<Transport> transport);

} // namespace sough
