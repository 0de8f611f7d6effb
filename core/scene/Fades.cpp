#include "core/scene/Fades.h"

namespace sough {

double Fades::amplitudeAt(double seconds) const noexcept
{
    return (inSeconds > 0 ? raisedCosine((seconds - startSeconds) / inSeconds) : 1) *
           (outSeconds > 0 ? raisedCosine((endSeconds - seconds) / outSeconds) : 1);
}

Fades fadesOf(const Source &source, double sceneDurationSeconds, const Listener *listener)
{
    const bool goesOn = source.runsOn() && !source.stops();
    return {.startSeconds = source.startSeconds,
            .endSeconds =
                !goesOn ? source.endSeconds(listener) : (sceneDurationSeconds > 0 ? sceneDurationSeconds : HUGE_VAL),
            .inSeconds = source.fadeInSeconds,
            .outSeconds = source.fadeOutSeconds};
}

Fades fadesOf(const Scene &scene)
{
    return {.endSeconds = scene.master.fadeOutSeconds > 0 ? scene.lengthSeconds() : HUGE_VAL,
            .inSeconds = scene.master.fadeInSeconds,
            .outSeconds = scene.master.fadeOutSeconds};
}

} // namespace sough
