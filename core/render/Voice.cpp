#include "core/render/Voice.h"

namespace sough {

Voice::Voice(const Source &from, std::uint64_t seed)
    : bed(&from.sound->layers().bed),
      startSeconds(from.startSeconds),
      leadSeconds(from.offsetSeconds),
      speed(1 / from.stretch.valueAt(0)),
      clock(from.stretch.isConstant() ? nullptr : std::make_unique<SoundClock>(from.stretch, from.startSeconds)),
      key(childKey(childKey(seed, 0), from.id)),
      gainFollowsPlace(from.gainDb.followsPlace()),
      playhead(*bed, from.playback, from.offsetSeconds, key),
      source(&from)
{
}

} // namespace sough
