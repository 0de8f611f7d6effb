#include "core/edit/Freeze.h"

#include "core/scene/Repeats.h"
#include "core/scene/generator/GeneratedSound.h"
#include "core/scene/generator/Painting.h"

namespace sough {

Frozen freeze(const Scene &scene, const Source &source, double fromSeconds, double seconds, bool loops)
{
    const GeneratedSound &sound = *source.sound->live();
    const Generator &generator = sound.generator();
    const std::int64_t repeat = source.repeats() ? repeatAt(source, scene.seed, fromSeconds) : 0;
    const Source played = repeatOf(source, scene.seed, repeat);
    const SoundClock clock(played.stretch, played.startSeconds);
    const Stage stage{.listener = scene.listener,
                      .clock = played.stretch.isConstant() ? nullptr : &clock,
                      .startSeconds = played.startSeconds,
                      .leadSeconds = played.offsetSeconds,
                      .speed = 1 / played.stretch.valueAt(0)};
    Performance performance(generator, sound.values(), sound.bedShares(), &played,
                            {.entrySeconds = -HUGE_VAL, .reverse = played.reverse},
                            keyOfRepeat(source, scene.seed, repeat));
    double from = stage.playedBy(std::max(fromSeconds, played.startSeconds));
    double length = stage.playedBy(std::max(fromSeconds, played.startSeconds) + seconds) - from;
    if (generator.isOneShot) {
        length = performance.lengthSeconds(stage);
        from = played.playback == Playback::Once ? 0 : length * std::floor(from / length);
    }
    checkResultLength(length);
    Layers layers = paint(performance, stage, from, length, loops && !generator.isOneShot);
    return {.sound = sound.withLayers(played.reverse ? reversed(layers) : std::move(layers)),
            .fromSeconds = stage.whenPlayed(from),
            .untilSeconds = stage.whenPlayed(from + length)};
}

} // namespace sough
