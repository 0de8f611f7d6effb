#pragma once

#include "audio/Player.h"

namespace sough {

/// Where the window's sound goes.
class Output {
public:
    virtual ~Output() = default;

    virtual Transport &transport() = 0;
    virtual std::string name() const = 0;
    /// As Player::poll().
    virtual std::optional<std::string> poll() = 0;
    /// Whether it can be closed and opened again with nothing lost.
    virtual bool mayRest() const { return false; }
};

/// Runs on a job's thread. Throws Error with the reason why there is no sound.
using OutputOpener = std::function<std::unique_ptr<Output>(const ScenePtr &, const PlayerSettings &)>;

/// A real device. One with too few channels for the scene's layout plays it in stereo.
std::unique_ptr<Output> openDevice(const ScenePtr &scene, const PlayerSettings &settings);

} // namespace sough
