#pragma once

#include "core/scene/Scene.h"

namespace sough {

/// A stretch of the scene's time that is faded in and out. The amplitude follows half a cosine, and so is 6 dB down
/// halfway. Fades that overlap multiply.
struct Fades {
    double startSeconds = 0;
    /// Infinite if it never ends.
    double endSeconds = HUGE_VAL;
    double inSeconds = 0;
    double outSeconds = 0;

    /// 1 wherever no fade reaches, even outside it.
    double amplitudeAt(double seconds) const noexcept;

    bool operator==(const Fades &) const = default;
};

/// One that goes on for ever fades out at the scene's duration, if that is not 0.
Fades fadesOf(const Source &source, double sceneDurationSeconds, const Listener *listener = nullptr);
Fades fadesOf(const Scene &scene);

} // namespace sough
