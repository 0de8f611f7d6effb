#include "core/scene/LonePlayback.h"

#include "core/models/usable/Circuit.h"

namespace sough {

void fitLonePlayback(Scene &scene, const LoneRequest &request)
{
    Source &source = scene.sources[0];
    const Layers &layers = source.sound->layers();
    const bool excludes = layers.usable.excludesAny();
    if (request.loops && request.durationSeconds == 0) {
        source.playback = Playback::Loop;
        scene.durationSeconds = excludes ? Circuit(layers).loopSeconds() : 0;
        return;
    }
    // With nothing excluded, extending is the same but for the last frame, which it leaves as a longer render has it.
    const bool once = excludes && request.startSeconds == 0 && request.durationSeconds == 0;
    source.playback = once ? Playback::Once : Playback::Extend;
}

} // namespace sough
