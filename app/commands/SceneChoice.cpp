#include "app/commands/Commands.h"
#include "app/commands/Console.h"
#include "app/commands/UsageError.h"
#include "core/io/LayoutFile.h"
#include "core/io/SceneFile.h"
#include "core/render/Preparation.h"

namespace sough {
namespace {

void applyChoice(const SceneChoice &choice, const LoadOptions &load, Source &source)
{
    const SceneContext context{.folder = {},
                               .loadSound =
                                   [&](const std::string &input, const Recipe &recipe) {
                                       LoadOptions own = load;
                                       own.recipe = recipe;
                                       return loadSound(input, own);
                                   },
                               .warnings = warningsAbout("--set", printWarning)};
    try {
        applySettings(source, choice.settings, context);
    } catch (const Error &error) {
        throw UsageError(std::string("--set: ") + error.what());
    }
}

} // namespace

void warnOfUnusedRecipe(const std::string &input, const Recipe &recipe)
{
    if (const InputKind kind = kindOf(input);
        recipe != Recipe() && kind != InputKind::Recording && kind != InputKind::Scene) {
        printWarning(input + ": it is a sound already, so the options of analysis do not apply");
    }
}

Scene loadChoice(const SceneChoice &choice, const LoneRequest &request)
{
    const std::optional<Layout> layout =
        choice.layout ? std::optional(loadLayout(*choice.layout, {}, printWarning)) : std::nullopt;
    LoadOptions load = choice.load;
    load.progress = consoleProgress("Analysing");
    load.warnings = printWarning;
    warnOfUnusedRecipe(choice.input, load.recipe);
    if (!choice.settings.empty() && kindOf(choice.input) == InputKind::Scene) {
        throw UsageError("--set is for a lone sound, and " + choice.input +
                         " is a scene; change the field in its file");
    }
    Scene scene = loadScene(choice.input, load);
    if (kindOf(choice.input) != InputKind::Scene && choice.playback.value_or(Playback::Loop) == Playback::Loop) {
        fitLonePlayback(scene, request);
    }
    for (Source &source : scene.sources.toChange()) {
        source.playback = choice.playback.value_or(source.playback);
    }
    if (!choice.settings.empty()) {
        applyChoice(choice, load, scene.sources[0]);
        Source &lone = scene.sources[0];
        if (lone.fadeOutSeconds > 0 && lone.runsOn() && !lone.stops()) {
            // The end of a slice is no end of the sound, so only a render from 0 can stand for one.
            if (request.startSeconds > 0) {
                throw UsageError("--set: with --start, fade_out needs an end too");
            }
            scene.durationSeconds = request.durationSeconds > 0 ? request.durationSeconds : scene.lengthSeconds();
        }
    }
    scene.layout = layout.value_or(scene.layout);
    scene.seed = choice.seed.value_or(scene.seed);
    if (choice.hrtf) {
        scene.hrtf = *choice.hrtf;
        if (scene.layout.kind != Layout::Kind::Binaural) {
            printWarning(*choice.hrtf + ": not used, since the layout is not binaural");
        }
    }
    if (const std::string problem = sceneProblem(scene); !problem.empty()) {
        throw Error(choice.input, problem);
    }
    return scene;
}

} // namespace sough
