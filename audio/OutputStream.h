#pragma once

#include "audio/Devices.h"
#include "audio/Transport.h"

namespace sough {

/// A running connection to a device, whose thread calls Transport::process(). Destroying it stops that.
class OutputStream {
public:
    virtual ~OutputStream() = default;

    /// Whether the sound system has reported the loss of the device. It does not report every fault.
    virtual bool isGone() const noexcept = 0;
};

// All throw Error if the device does not take the transport's layout and rate.

std::unique_ptr<OutputStream> openRtAudioStream(const AudioDevice &device, unsigned bufferFrames,
                                                std::shared_ptr<Transport> transport);

/// RtAudio tells PulseAudio nothing of what its channels are, so surround needs this direct way.
std::unique_ptr<OutputStream> openPulseStream(const AudioDevice &device, unsigned bufferFrames,
                                              std::shared_ptr<Transport> transport);

/// RtAudio cannot follow a change of JACK's period, and closes a client that the server has dropped from a thread of
/// its own, which races with the owner.
std::unique_ptr<OutputStream> openJackStream(const AudioDevice &device, std::shared_ptr<Transport> transport);

} // namespace sough
