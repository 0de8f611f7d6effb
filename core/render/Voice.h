#pragma once

#include "core/render/Playhead.h"
#include "core/scene/SoundClock.h"

namespace sough {

/// A source made ready to render.
struct Voice {
    /// `from` has a sound, and must outlive the voice.
    Voice(const Source &from, std::uint64_t seed);

    double playedBy(double sceneSeconds) const noexcept
    {
        return leadSeconds + (clock ? clock->playedBy(sceneSeconds) : (sceneSeconds - startSeconds) * speed);
    }

    /// What it plays during the hop that is centred on `sceneSeconds`.
    PlayedSpan spanAt(double sceneSeconds, double hopSeconds) const noexcept
    {
        return {.fromSeconds = playedBy(sceneSeconds - hopSeconds / 2),
                .untilSeconds = playedBy(sceneSeconds + hopSeconds / 2)};
    }

    const Envelope *bed;
    double startSeconds;
    /// The offset, and whatever a live change of stretch has added to keep the playhead where it was.
    double leadSeconds;
    double speed;
    /// Only where the stretch is automated.
    std::unique_ptr<const SoundClock> clock;
    RandomKey key;
    bool gainFollowsPlace;
    Playhead playhead;
    const Source *source;
};

} // namespace sough
