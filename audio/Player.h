#pragma once

#include "audio/Devices.h"
#include "audio/Transport.h"

#include <chrono>

namespace sough {

class OutputStream;

struct PlayerSettings {
    /// As for findDevice().
    std::string system;
    std::string device;
    /// 0 is the device's own.
    int rateHz = 0;
    unsigned bufferFrames = 256;
    EngineKind engine = EngineKind::Pooled;
    NoiseKind noise = NoiseKind::Gaussian;
};

/// A transport on a device, in the layout of the scene that it starts with. It starts paused.
class Player {
public:
    /// Can take a second. Throws DeviceError if no device can play the layout, and Error for unusable HRTFs.
    Player(const ScenePtr &scene, const PlayerSettings &settings);
    ~Player();

    Transport &transport() noexcept { return *m_transport; }
    const AudioDevice &device() const noexcept { return m_device; }

    /// Call it a few times a second. Frees old scenes, and gives the reason if the device has stopped playing.
    std::optional<std::string> poll();

private:
    AudioDevice m_device;
    std::shared_ptr<Transport> m_transport;
    std::unique_ptr<OutputStream> m_stream;
    std::int64_t m_framesSeen = 0;
    std::chrono::steady_clock::time_point m_lastAdvance;
    /// Polls in a row that saw no advance. A pause of the whole program, as in a debugger, counts as one.
    int m_stillPolls = 0;
};

} // namespace sough
