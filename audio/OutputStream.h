#pragma once

#include "audio/Devices.h"
#include "audio/Transport.h"

namespace sough {

/// A running connection to a device, whose thread calls Transport::process(). Destroying it stops that.
class OutputStream {
public:
    virtual ~OutputStream() = default;

    /// Whether the sound system has reported a fault. It does not report them all.
    virtual bool hasFailed() const noexcept = 0;
};

// Both throw Error if the device does not take the transport's layout and rate.

std::unique_ptr<OutputStream> openRtAudioStream(const AudioDevice &device, unsigned bufferFrames,
                                                std::shared_ptr<Transport> transport);

/// RtAudio tells PulseAudio nothing of what its channels are, so surround needs this direct way.
std::unique_ptr<OutputStream> openPulseStream(const AudioDevice &device, unsigned bufferFrames,
                                              std::shared_ptr<Transport> transport);

} // namespace sough
