#include "app/commands/CommandSpec.h"

#include "app/commands/Commands.h"
#include "app/commands/OptionValues.h"
#include "core/base/Limits.h"
#include "core/io/Files.h"
#include "core/presets/Presets.h"

namespace sough {
namespace {

constexpr const char *kInputHelp =
    "A scene (.sough), a sound (.soughsound), an envelope table (.csv), a recording, or preset:NAME";
constexpr double kLatestSeconds = 1e12;

/// The reference lasts until the next one is added.
OptionSpec &add(CommandSpec &spec, OptionSpec option)
{
    return spec.options.emplace_back(std::move(option));
}

void addInput(CommandSpec &spec, const char *name, std::string &input, const char *help)
{
    OptionSpec &option = add(spec, valued(name, "", help, textInto(input)));
    for (const Preset &preset : presets()) {
        option.choices.push_back(std::string(kPresetPrefix).append(preset.name));
    }
}

void addTimes(CommandSpec &spec, double &startSeconds, double &durationSeconds, const char *startHelp,
              const char *durationHelp)
{
    add(spec, valued("--duration", "SECONDS", durationHelp, numberInto(durationSeconds, 1e-6, kLatestSeconds)));
    add(spec, valued("--start", "SECONDS", startHelp, numberInto(startSeconds, 0, kLatestSeconds)));
}

void addModel(CommandSpec &spec, Recipe &recipe)
{
    OptionSpec name = valued("--model", "NAME", "How a recording is analysed. The first is the default.",
                             [&](const std::string &text) { recipe.model = findModel(lowerCase(text)).name; });
    OptionSpec variant = valued("--variant", "NAME", "For a model that has several. The first is the default.",
                                [&](const std::string &text) { recipe.analysis.variant = lowerCase(text); });
    for (const Model &model : models()) {
        name.help.append("\n").append(model.name).append(": ").append(model.summary);
        name.choices.emplace_back(model.name);
        if (!model.variants.empty()) {
            variant.help.append("\n").append(model.name).append(": ").append(joined(model.variants));
            variant.choices.insert(variant.choices.end(), model.variants.begin(), model.variants.end());
        }
    }
    add(spec, std::move(name));
    add(spec, std::move(variant));
}

void addRecordingOptions(CommandSpec &spec, Recipe &recipe)
{
    add(spec,
        choice("--channels", kChannelChoiceNames, recipe.part.channels,
               "What a recording's channels are. The default, auto, goes by its labels, or else by their levels"));
    add(spec, valued("--exclude", "T-T,...|auto|none",
                     "The parts of a recording that lengthening and looping leave out. The default, fades, is the "
                     "fades and digital silence of a steady one. auto adds lone events that stand far out",
                     [&](const std::string &text) { recipe.part.exclusion = Exclusion::parse(text); }))
        .choices = {"auto", "fades", "none"};
}

void addContactOptions(CommandSpec &spec, AnalysisSettings &analysis)
{
    using Settings = AnalysisSettings;
    add(spec, valued("--cutoff", "HZ",
                     "For rolling: the high-pass that finds contacts. The default is chosen from the recording",
                     numberInto(analysis.cutoffHz, Settings::kLowestCutoffHz, Settings::kHighestCutoffHz)));
    add(spec,
        valued("--threshold", "DB", "For rolling: how far a contact must stand out. The default is chosen likewise",
               numberInto(analysis.thresholdDb, Settings::kLeastThresholdDb, Settings::kMostThresholdDb)));
    const Taker takeOrders = [&](const std::string &text) {
        const std::vector<std::string_view> orders = split(text, ',');
        if (orders.size() != analysis.lpcOrders.size()) {
            throw Error("must be four numbers with commas between, not " + inQuotes(text));
        }
        std::ranges::transform(orders, analysis.lpcOrders.begin(), [](std::string_view order) {
            return static_cast<std::size_t>(numberWithin(order, 1, Settings::kHighestLpcOrder, true));
        });
    };
    add(spec, valued("--orders", "N,N,N,N",
                     "For rolling: the LPC order of each subband, upwards. The default is 25,10,5,5", takeOrders));
}

CommandSpec analyseSpec()
{
    using Settings = AnalysisSettings;
    const std::shared_ptr<AnalyseCommand> command = std::make_shared<AnalyseCommand>();
    CommandSpec spec{.name = "analyse",
                     .alias = "analyze",
                     .summary = "Turn a recording into a sound",
                     .example = "sough analyse surf.wav -o surf.soughsound",
                     .run = [command] { run(*command); }};
    Recipe &recipe = command->load.recipe;
    const Taker takeRecording = [command](const std::string &path) { command->recordings.push_back(path); };
    add(spec, valued("RECORDING", "", "Audio files at any rate", takeRecording)).repeats = true;
    add(spec, output(command->output,
                     "A .soughsound file, a .csv table of the envelope, or a folder for several recordings"));
    addModel(spec, recipe);
    const Taker takeWindow = [&](const std::string &text) {
        if (lowerCase(text) != "auto") {
            numberInto(recipe.analysis.windowFrames, Settings::kShortestWindowFrames,
                       Settings::kLongestWindowFrames)(text);
        }
    };
    add(spec, valued("--window", "auto|N", "In samples at 48 kHz: 1024 suits a whoosh, 8192 surf. The default is auto",
                     takeWindow))
        .choices = {"auto"};
    add(spec,
        valued("--hop", "N", "Samples at 48 kHz from row to row. The default is a quarter of the window",
               numberInto(recipe.analysis.hopFrames, Settings::kShortestHopFrames, Settings::kLongestWindowFrames)));
    addContactOptions(spec, recipe.analysis);
    addTimes(spec, recipe.part.startSeconds, recipe.part.durationSeconds, "Where in the recording to begin",
             "How much of it to use");
    add(spec, valued("--channel", "N", "One channel, counting from 1. The default takes all that carry the sound",
                     numberInto(recipe.part.channel, 1, 1024)));
    addRecordingOptions(spec, recipe);
    return spec;
}

std::vector<std::pair<Layer, LayerMix>> mixIn(std::string_view text)
{
    std::vector<std::pair<Layer, LayerMix>> mix;
    for (const auto &[name, setting] : pairsIn(text, "LAYER:SETTING")) {
        const std::optional<Layer> layer = kLayerNames.find(name);
        if (!layer) {
            throw Error("the layers are " + kLayerNames.joined(", ") + ", not " + inQuotes(name));
        }
        const bool isSwitch = setting == "mute" || setting == "solo";
        mix.emplace_back(*layer, LayerMix{.gainDb = isSwitch ? 0 : numberWithin(setting, -150, 60),
                                          .mute = setting == "mute",
                                          .solo = setting == "solo"});
    }
    return mix;
}

void addChanges(CommandSpec &spec, Transformation &change)
{
    add(spec,
        valued("--amount", "0..1", "How far towards it. The default is 0.5", numberInto(change.morphAmount, 0, 1)))
        .needs = "--morph";
    add(spec, choice("--morph-kind", kMorphKindNames, change.morphKind,
                     "Peaks travel (the default), or fade from the one into the other"));
    const Taker takeWarp = [&](const std::string &text) {
        for (const auto &[from, to] : pairsIn(text, "FROM:TO seconds")) {
            change.warp.push_back({.fromSeconds = numberWithin(from, 0, kMaxSoundSeconds),
                                   .toSeconds = numberWithin(to, 0, kMaxSoundSeconds)});
        }
        checkWarp(change.warp);
    };
    add(spec, valued("--warp", "T:T,...", "Moves each first time to the second", takeWarp));
    add(spec, valued("--stretch", "X", "2 lasts twice as long, at the same pitch",
                     numberInto(change.stretch, kLeastStretch, kMostStretch)));
    add(spec, flag("--reverse", change.reverse, "Plays it backwards"));
    add(spec, valued("--pitch", "SEMITONES", "Keeps the length and the power",
                     numberInto(change.pitchSemitones, -kMostSemitones, kMostSemitones)));
    const Taker takeEqualiser = [&](const std::string &text) {
        for (const auto &[hz, gain] : pairsIn(text, "HZ:DB")) {
            change.equaliser.points.push_back(
                {.hz = numberWithin(hz, 0, 1e6),
                 .gainDb = numberWithin(gain, Equaliser::kMostCutDb, Equaliser::kMostBoostDb)});
        }
    };
    add(spec, valued("--eq", "HZ:DB,...", "Gains, joined on the ERB scale and level beyond the ends", takeEqualiser));
    add(spec, valued("--gain", "DB", "For all of it",
                     numberInto(change.gainDb, Equaliser::kMostCutDb, Equaliser::kMostBoostDb)));
}

CommandSpec transformSpec()
{
    const std::shared_ptr<TransformCommand> command = std::make_shared<TransformCommand>();
    CommandSpec spec{.name = "transform",
                     .summary = "Stretch, shift, filter, reverse or morph a sound",
                     .note = "The changes apply in the order above.",
                     .example = "sough transform gust.wav --stretch 4 --pitch -5 -o storm.soughsound",
                     .run = [command] { run(*command); }};
    addInput(spec, "INPUT", command->input, "A sound, an envelope table, a recording, or preset:NAME");
    add(spec, output(command->output, "A .soughsound file, or a .csv table of the envelope"));
    add(spec, valued("--layers", "LAYER:DB|mute|solo,...", "Mixes " + kLayerNames.joined(", "),
                     [command](const std::string &text) { command->mix = mixIn(text); }));
    add(spec, valued("--density", "-1..1", "Makes a statistical texture sparser or denser. 0 is as recorded",
                     [command](const std::string &text) { command->density = numberWithin(text, -1, 1); }));
    add(spec, valued("--without", "CLASS,...|none", "The classes of statistics that a texture leaves free",
                     [command](const std::string &text) { command->classesOff = lowerCase(text); }));
    add(spec,
        valued("--morph", "OTHER", "Another sound to move towards, in length too", textInto(command->morphInput)));
    addChanges(spec, command->transformation);
    addModel(spec, command->load.recipe);
    addRecordingOptions(spec, command->load.recipe);
    return spec;
}

void addSceneChoice(CommandSpec &spec, SceneChoice &scene, EngineKind &engine, NoiseKind &noise)
{
    addInput(spec, "INPUT", scene.input, kInputHelp);
    OptionSpec layout = valued(
        "--layout", "LAYOUT",
        "mono, stereo, binaural, quad, 5.0, 5.1, 7.1, 7.1.4, ring:N, ambix1 to ambix7, or a .json file of speakers."
        "\nThe default is the scene's, or stereo",
        [&](const std::string &name) {
            scene.layout = extensionOf(name) == ".json" ? name : Layout::named(name).name;
        });
    layout.choices.assign(Layout::standardNames().begin(), Layout::standardNames().end());
    layout.choices.emplace_back("ring:");
    add(spec, std::move(layout));
    add(spec, valued("--hrtf", "FILE.sofa", "The head for binaural. The default is the scene's, or MIT's KEMAR",
                     textInto(scene.hrtf)));
    add(spec, valued("--seed", "N", "Another seed gives other noise. The default is the scene's, or 1",
                     [&](const std::string &text) {
                         scene.seed = static_cast<std::uint64_t>(numberWithin(text, 0, 0x1p53 - 1, true));
                     }));
    add(spec, choice("--playback", kPlaybackNames, scene.playback,
                     "For every source. A lone sound extends: once through, then endless"));
    OptionSpec set = valued("--set", "FIELD=VALUE",
                            "Any source field of a lone sound, as in a scene: width=140, vary.pitch=3, "
                            "controls.speed=[[0,4],[60,30]].\nIt can be repeated",
                            [&](const std::string &text) { scene.settings.push_back(text); });
    set.repeats = true;
    set.takesOneAtATime = true;
    add(spec, std::move(set));
    add(spec, choice("--engine", kEngineNames, engine,
                     "The default, pooled, sounds the same and is far faster with many sources"));
    add(spec,
        choice("--noise", kNoiseKindNames, noise, "Gaussian bins (the default), or unit ones, which fluctuate less"));
    addModel(spec, scene.load.recipe);
    addRecordingOptions(spec, scene.load.recipe);
}

CommandSpec renderSpec()
{
    const std::shared_ptr<RenderCommand> command = std::make_shared<RenderCommand>();
    CommandSpec spec{.name = "render",
                     .summary = "Write a scene or a sound to an audio file",
                     .example = "sough render preset:shore --layout 5.1 --duration 600 -o shore.wav",
                     .run = [command] { run(*command); }};
    ExportSettings &settings = command->settings;
    add(spec, output(command->output, "The extension picks the format: ." + kContainerNames.joined(", .")));
    addSceneChoice(spec, command->scene, settings.render.engine, settings.render.noise);
    addTimes(spec, settings.startSeconds, settings.durationSeconds,
             "Gives the samples that a render from 0 has from here on", "The length of the output");
    add(spec,
        valued("--rate", "HZ", "The default is 48000", numberInto(settings.render.rateHz, kMinRateHz, kMaxRateHz)));
    add(spec, choice("--bits", kSampleFormatNames, settings.samples, "The default is 24. 16 bits are dithered"));
    const Taker takeLoudness = [&](const std::string &text) { settings.normaliseLufs = numberWithin(text, -69, 10); };
    add(spec, valued("--normalise,--normalize", "LUFS", "Sets the integrated loudness, such as -23", takeLoudness))
        .excludes = "--start";
    add(spec, flag("--loop", settings.loop, "Makes the file join onto itself, and marks the loop in a WAV")).excludes =
        "--start";
    add(spec, flag("--stems", settings.stems,
                   "Writes a file for each source into the folder OUT. They add up to the per-source mix"));
    add(spec, choice("--stem-format", kContainerNames, settings.stemContainer, "The default is wav")).needs = "--stems";
    add(spec, valued("--variations", "N", "Writes NAME-01, NAME-02 and so on, from successive seeds",
                     numberInto(settings.variations, 1, 10000)));
    add(spec,
        valued("--variation-amount", "AMOUNT",
               "From 0 to 1: how far the files differ in pitch, gain, length and controls, where a source has no vary",
               [&](const std::string &text) { settings.variationAmount = numberWithin(text, 0, 1); }))
        .needs = "--variations";
    add(spec, valued("--threads", "N", "The default is one for each core. The samples do not depend on it",
                     numberInto(settings.threads, 1, 256)));
    add(spec, flag("--json", command->json, "Reports as JSON"));
    return spec;
}

CommandSpec playSpec()
{
    const std::shared_ptr<PlayCommand> command = std::make_shared<PlayCommand>();
    CommandSpec spec{.name = "play",
                     .summary = "Play a scene or a sound",
                     .example = "sough play surf.wav --layout binaural --duration 60",
                     .run = [command] { run(*command); }};
    PlayerSettings &player = command->player;
    addSceneChoice(spec, command->scene, player.engine, player.noise);
    addTimes(spec, command->startSeconds, command->durationSeconds, "Where to begin", "How long to play");
    add(spec, valued("--device", "NAME", "A name from `sough devices`, or part of one", textInto(player.device)));
    add(spec, valued("--system", "NAME", "jack, pulse or alsa. The default is the first that has a device",
                     textInto(player.system)))
        .choices = {"jack", "pulse", "alsa"};
    add(spec, valued("--buffer", "FRAMES", "The default is 256. More is safer, and slower to answer",
                     numberInto(player.bufferFrames, 32, 8192)));
    return spec;
}

/// `show` is told whether to answer as JSON.
CommandSpec listingSpec(const char *name, const char *summary, std::function<void(bool)> show)
{
    const std::shared_ptr<bool> json = std::make_shared<bool>(false);
    return {.name = name,
            .summary = summary,
            .options = {flag("--json", *json, "Answers as JSON")},
            .run = [json, show = std::move(show)] { show(*json); }};
}

CommandSpec infoSpec()
{
    const std::shared_ptr<std::string> input = std::make_shared<std::string>();
    CommandSpec spec =
        listingSpec("info", "Describe a scene, a sound or a recording", [input](bool json) { showInfo(*input, json); });
    addInput(spec, "FILE", *input, kInputHelp);
    return spec;
}

} // namespace

std::vector<CommandSpec> describeCommands()
{
    return {analyseSpec(),
            transformSpec(),
            renderSpec(),
            playSpec(),
            infoSpec(),
            listingSpec("presets", "List the built-in sounds and scenes", showPresets),
            listingSpec("devices", "List the audio outputs", showDevices)};
}

} // namespace sough
