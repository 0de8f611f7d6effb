#pragma once

#include "core/render/Renderer.h"
#include "tests/support/Scenes.h"

namespace sough::test {

/// Sources 20 to 200 degrees wide, each at its own place in one of the sounds, all moving all the time.
Scene movingCrowd(std::size_t count, std::string_view layout, const std::vector<SoundPtr> &sounds);
/// Sixteen `envelope` sounds of five seconds.
const std::vector<SoundPtr> &envelopeSounds();

/// The share of one core that rendering takes, in blocks of 256 frames.
double coreShare(const Scene &scene, EngineKind engine = EngineKind::Pooled);

} // namespace sough::test
