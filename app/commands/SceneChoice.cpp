#include "app/commands/Commands.h"
#include "app/commands/Console.h"
#include "core/io/LayoutFile.h"

namespace sough {

Scene loadChoice(const SceneChoice &choice, Playback lonePlayback)
{
    const std::optional<Layout> layout =
        choice.layout ? std::optional(loadLayout(*choice.layout, {}, printWarning)) : std::nullopt;
    LoadOptions load = choice.load;
    load.progress = consoleProgress("Analysing");
    load.warnings = printWarning;
    Scene scene = loadScene(choice.input, load);
    if (kindOf(choice.input) != InputKind::Scene) {
        scene.sources[0].playback = lonePlayback;
    }
    for (Source &source : scene.sources) {
        source.playback = choice.playback.value_or(source.playback);
    }
    scene.layout = layout.value_or(scene.layout);
    scene.seed = choice.seed.value_or(scene.seed);
    if (choice.hrtf) {
        scene.hrtf = *choice.hrtf;
        if (scene.layout.kind != Layout::Kind::Binaural) {
            printWarning(*choice.hrtf + ": not used, since the layout is not binaural");
        }
    }
    return scene;
}

} // namespace sough
