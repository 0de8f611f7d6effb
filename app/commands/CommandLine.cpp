#include "app/commands/CommandLine.h"

#include "app/commands/Commands.h"
#include "app/commands/Console.h"
#include "core/base/Limits.h"
#include "core/base/Signals.h"
#include "core/base/Text.h"
#include "core/io/Files.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace sough {
namespace {

constexpr const char *kInputHelp =
    "A scene (.sough), a sound (.soughsound), an envelope table (.csv), a recording, or preset:NAME";

/// Every option takes text and converts it itself, so that all have one kind of message and none minds the locale.
template <class Use>
CLI::Option *addOption(CLI::App &app, const std::string &names, const std::string &placeholder, const std::string &help,
                       Use use)
{
    const std::string name = names.substr(0, names.find(','));
    const auto convert = [name, use](const std::string &text) {
        try {
            use(text);
        } catch (const Error &error) {
            throw UsageError(name + ": " + error.what());
        }
    };
    return app.add_option_function<std::string>(names, convert, help)->type_name(placeholder);
}

double numberWithin(std::string_view text, double least, double most, bool whole = false)
{
    const std::optional<double> value = parseNumber(text);
    if (!value || *value < least || *value > most || (whole && *value != std::floor(*value))) {
        throw Error(std::string("must be a ") + (whole ? "whole " : "") + "number from " + formatNumber(least) +
                    " to " + formatNumber(most) + ", not " + inQuotes(text));
    }
    return *value;
}

template <class Number> auto number(Number &target, double least, double most)
{
    return [&target, least, most](const std::string &text) {
        target = static_cast<Number>(numberWithin(text, least, most, std::is_integral_v<Number>));
    };
}

template <class Target, class NameList>
void addChoice(CLI::App &app, const std::string &name, const NameList &names, Target &target, const std::string &help)
{
    addOption(app, name, names.joined("|"), help, [&](const std::string &text) {
        const auto value = names.find(lowerCase(text));
        if (!value) {
            throw Error("must be one of " + names.joined(", ") + ", not " + inQuotes(text));
        }
        const auto chosen = *value;
        target = chosen;
    });
}

CLI::Option *addTimes(CLI::App &app, double &startSeconds, double &durationSeconds, const std::string &startHelp,
                      const std::string &durationHelp)
{
    constexpr double kLatestSeconds = 1e12;
    addOption(app, "--duration", "SECONDS", durationHelp, number(durationSeconds, 1e-6, kLatestSeconds));
    return addOption(app, "--start", "SECONDS", startHelp, number(startSeconds, 0, kLatestSeconds));
}

void addModel(CLI::App &app, LoadOptions &load)
{
    std::string help = "How a recording is analysed. The first is the default.";
    for (const Model &model : models()) {
        help.append("\n").append(model.name).append(": ").append(model.summary);
    }
    addOption(app, "--model", "NAME", help,
              [&](const std::string &name) { load.recipe.model = findModel(lowerCase(name)).name; });
    help = "For a model that has several. The first is the default.";
    for (const Model &model : models()) {
        if (!model.variants.empty()) {
            help.append("\n").append(model.name).append(": ").append(joined(model.variants));
        }
    }
    addOption(app, "--variant", "NAME", help,
              [&](const std::string &name) { load.recipe.analysis.variant = lowerCase(name); });
}

void checkUsage(const Recipe &recipe)
{
    try {
        checkSettings(modelOf(recipe), recipe.analysis);
    } catch (const Error &error) {
        throw UsageError(error.what());
    }
}

void addContactOptions(CLI::App &app, AnalysisSettings &analysis)
{
    addOption(app, "--cutoff", "HZ",
              "For rolling: the high-pass that finds contacts. The default is chosen from the recording",
              number(analysis.cutoffHz, AnalysisSettings::kLowestCutoffHz, AnalysisSettings::kHighestCutoffHz));
    addOption(app, "--threshold", "DB", "For rolling: how far a contact must stand out. The default is chosen likewise",
              number(analysis.thresholdDb, AnalysisSettings::kLeastThresholdDb, AnalysisSettings::kMostThresholdDb));
    addOption(app, "--orders", "N,N,N,N",
              "For rolling: the LPC order of each subband, upwards. The default is 25,10,5,5",
              [&](const std::string &text) {
                  const std::vector<std::string_view> orders = split(text, ',');
                  if (orders.size() != analysis.lpcOrders.size()) {
                      throw Error("must be four numbers with commas between, not " + inQuotes(text));
                  }
                  std::ranges::transform(orders, analysis.lpcOrders.begin(), [](std::string_view order) {
                      return static_cast<std::size_t>(numberWithin(order, 1, AnalysisSettings::kHighestLpcOrder, true));
                  });
              });
}

void addAnalyse(CLI::App &program, AnalyseCommand &command)
{
    CLI::App &app = *program.add_subcommand("analyse", "Turn a recording into a sound")->alias("analyze");
    AnalysisSettings &analysis = command.load.recipe.analysis;
    app.add_option("RECORDING", command.recordings, "Audio files at any rate")->required()->type_name("");
    app.add_option("-o,--output", command.output,
                   "A .soughsound file, a .csv table of the envelope, or a folder for several recordings")
        ->required()
        ->type_name("OUT");
    addModel(app, command.load);
    addOption(app, "--window", "auto|N", "In samples at 48 kHz: 1024 suits a whoosh, 8192 surf. The default is auto",
              [&](const std::string &text) {
                  if (lowerCase(text) != "auto") {
                      number(analysis.windowFrames, AnalysisSettings::kShortestWindowFrames,
                             AnalysisSettings::kLongestWindowFrames)(text);
                  }
              });
    addOption(app, "--hop", "N", "Samples at 48 kHz from row to row. The default is a quarter of the window",
              number(analysis.hopFrames, AnalysisSettings::kShortestHopFrames, AnalysisSettings::kLongestWindowFrames));
    addContactOptions(app, analysis);
    addTimes(app, command.load.recipe.part.startSeconds, command.load.recipe.part.durationSeconds,
             "Where in the recording to begin", "How much of it to use");
    addOption(app, "--channel", "N", "One channel, counting from 1. The default averages the power of all",
              number(command.load.recipe.part.channel, 1, 1024));
    app.footer("Example: sough analyse surf.wav -o surf.soughsound");
    app.callback([&] {
        checkUsage(command.load.recipe);
        run(command);
    });
}

/// From text such as 100:-6,4000:3. `what` names the two numbers.
std::vector<std::array<std::string_view, 2>> pairsIn(std::string_view text, const std::string &what)
{
    std::vector<std::array<std::string_view, 2>> pairs;
    for (const std::string_view pair : split(text, ',')) {
        const std::vector<std::string_view> sides = split(pair, ':');
        if (sides.size() != 2) {
            throw Error("must be pairs of " + what + " with commas between, not " + inQuotes(text));
        }
        pairs.push_back({sides[0], sides[1]});
    }
    return pairs;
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

void addTransform(CLI::App &program, TransformCommand &command)
{
    CLI::App &app = *program.add_subcommand("transform", "Stretch, shift, filter, reverse or morph a sound");
    Transformation &change = command.transformation;
    app.add_option("INPUT", command.input, "A sound, an envelope table, a recording, or preset:NAME")
        ->required()
        ->type_name("");
    app.add_option("-o,--output", command.output, "A .soughsound file, or a .csv table of the envelope")
        ->required()
        ->type_name("OUT");
    addOption(app, "--layers", "LAYER:DB|mute|solo,...", "Mixes " + kLayerNames.joined(", "),
              [&](const std::string &text) { command.mix = mixIn(text); });
    addOption(app, "--density", "-1..1", "Makes a statistical texture sparser or denser. 0 is as recorded",
              [&](const std::string &text) { command.density = numberWithin(text, -1, 1); });
    addOption(app, "--without", "CLASS,...|none", "The classes of statistics that a texture leaves free",
              [&](const std::string &text) { command.classesOff = lowerCase(text); });
    CLI::Option *const morph =
        app.add_option("--morph", command.morphInput, "Another sound to move towards, in length too")
            ->type_name("OTHER");
    addOption(app, "--amount", "0..1", "How far towards it. The default is 0.5", number(change.morphAmount, 0, 1))
        ->needs(morph);
    addChoice(app, "--morph-kind", kMorphKindNames, change.morphKind,
              "Peaks travel (the default), or fade from the one into the other");
    addOption(app, "--warp", "T:T,...", "Moves each first time to the second", [&](const std::string &text) {
        for (const auto &[from, to] : pairsIn(text, "FROM:TO seconds")) {
            change.warp.push_back({.fromSeconds = numberWithin(from, 0, kMaxSoundSeconds),
                                   .toSeconds = numberWithin(to, 0, kMaxSoundSeconds)});
        }
        checkWarp(change.warp);
    });
    addOption(app, "--stretch", "X", "2 lasts twice as long, at the same pitch",
              number(change.stretch, kLeastStretch, kMostStretch));
    app.add_flag("--reverse", change.reverse, "Plays it backwards");
    addOption(app, "--pitch", "SEMITONES", "Keeps the length and the power",
              number(change.pitchSemitones, -kMostSemitones, kMostSemitones));
    addOption(app, "--eq", "HZ:DB,...", "Gains, joined on the ERB scale and level beyond the ends",
              [&](const std::string &text) {
                  for (const auto &[hz, gain] : pairsIn(text, "HZ:DB")) {
                      change.equaliser.points.push_back(
                          {.hz = numberWithin(hz, 0, 1e6),
                           .gainDb = numberWithin(gain, Equaliser::kMostCutDb, Equaliser::kMostBoostDb)});
                  }
              });
    addOption(app, "--gain", "DB", "For all of it",
              number(change.gainDb, Equaliser::kMostCutDb, Equaliser::kMostBoostDb));
    addModel(app, command.load);
    app.footer("The changes apply in the order above.\nExample: sough transform gust.wav --stretch 4 --pitch -5 -o "
               "storm.soughsound");
    app.callback([&] { run(command); });
}

void addSceneChoice(CLI::App &app, SceneChoice &choice, EngineKind &engine, NoiseKind &noise)
{
    app.add_option("INPUT", choice.input, kInputHelp)->required()->type_name("");
    addOption(app, "--layout", "LAYOUT",
              "mono, stereo, binaural, quad, 5.0, 5.1, 7.1, 7.1.4, ring:N, ambix1 to ambix7, or a .json file of\n"
              "speakers. The default is the scene's, or stereo",
              [&](const std::string &name) {
                  choice.layout = extensionOf(name) == ".json" ? name : Layout::named(name).name;
              });
    addOption(app, "--hrtf", "FILE.sofa", "The head for binaural. The default is the scene's, or MIT's KEMAR",
              [&](const std::string &path) { choice.hrtf = path; });
    addOption(app, "--seed", "N", "Another seed gives other noise. The default is the scene's, or 1",
              [&](const std::string &text) {
                  choice.seed = static_cast<std::uint64_t>(numberWithin(text, 0, 0x1p53 - 1, true));
              });
    addChoice(app, "--playback", kPlaybackNames, choice.playback,
              "For every source. A lone sound extends: once through, then endless");
    addChoice(app, "--engine", kEngineNames, engine,
              "The default, pooled, sounds the same and is far faster with many sources");
    addChoice(app, "--noise", kNoiseKindNames, noise,
              "Gaussian bins (the default), or unit ones, which fluctuate less");
    addModel(app, choice.load);
}

void addRender(CLI::App &program, RenderCommand &command)
{
    CLI::App &app = *program.add_subcommand("render", "Write a scene or a sound to an audio file");
    ExportSettings &settings = command.settings;
    app.add_option("-o,--output", command.output, "The extension picks the format: ." + kContainerNames.joined(", ."))
        ->required()
        ->type_name("OUT");
    addSceneChoice(app, command.scene, settings.render.engine, settings.render.noise);
    CLI::Option *const start =
        addTimes(app, settings.startSeconds, settings.durationSeconds,
                 "Gives the samples that a render from 0 has from here on", "The length of the output");
    addOption(app, "--rate", "HZ", "The default is 48000", number(settings.render.rateHz, kMinRateHz, kMaxRateHz));
    addChoice(app, "--bits", kSampleFormatNames, settings.samples, "The default is 24. 16 bits are dithered");
    addOption(app, "--normalise,--normalize", "LUFS", "Sets the integrated loudness, such as -23",
              [&](const std::string &text) { settings.normaliseLufs = numberWithin(text, -69, 10); })
        ->excludes(start);
    app.add_flag("--loop", settings.loop, "Makes the file join onto itself, and marks the loop in a WAV")
        ->excludes(start);
    app.add_flag("--stems", settings.stems,
                 "Writes a file for each source into the folder OUT. They add up to the per-source mix");
    addChoice(app, "--stem-format", kContainerNames, settings.stemContainer, "The default is wav");
    app.get_option("--stem-format")->needs("--stems");
    addOption(app, "--variations", "N", "Writes NAME-01, NAME-02 and so on, from successive seeds",
              number(settings.variations, 1, 10000));
    addOption(app, "--threads", "N", "The default is one for each core. The samples do not depend on it",
              number(settings.threads, 1, 256));
    app.add_flag("--json", command.json, "Reports as JSON");
    app.footer("Example: sough render preset:shore --layout 5.1 --duration 600 -o shore.wav");
    app.callback([&] { run(command); });
}

void addPlay(CLI::App &program, PlayCommand &command)
{
    CLI::App &app = *program.add_subcommand("play", "Play a scene or a sound");
    addSceneChoice(app, command.scene, command.player.engine, command.player.noise);
    addTimes(app, command.startSeconds, command.durationSeconds, "Where to begin", "How long to play");
    app.add_option("--device", command.player.device, "A name from `sough devices`, or part of one")->type_name("NAME");
    app.add_option("--system", command.player.system, "jack, pulse or alsa. The default is the first that has a device")
        ->type_name("NAME");
    addOption(app, "--buffer", "FRAMES", "The default is 256. More is safer, and slower to answer",
              number(command.player.bufferFrames, 32, 8192));
    app.footer("Example: sough play surf.wav --layout binaural --duration 60");
    app.callback([&] { run(command); });
}

void addListings(CLI::App &program, std::string &input, bool &json)
{
    CLI::App *const info = program.add_subcommand("info", "Describe a scene, a sound or a recording");
    info->add_option("FILE", input, kInputHelp)->required()->type_name("");
    for (CLI::App *const app :
         {info->callback([&] { showInfo(input, json); }),
          program.add_subcommand("presets", "List the built-in sounds and scenes")->callback([&] {
              showPresets(json);
          }),
          program.add_subcommand("devices", "List the audio outputs")->callback([&] { showDevices(json); })}) {
        app->add_flag("--json", json, "Answers as JSON");
    }
}

bool hasDisplay()
{
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, [](const char *name) {
        const char *const value = std::getenv(name);
        return value != nullptr && *value != '\0';
    });
}

/// A bare word that names no file is more likely a mistyped command.
void checkWindowInputs(const std::vector<std::string> &inputs, const CLI::App &program)
{
    std::vector<std::string_view> commands;
    for (const CLI::App *const command : program.get_subcommands({})) {
        commands.push_back(command->get_name());
    }
    for (const std::string &input : inputs) {
        std::error_code error;
        if (input.starts_with('-') ||
            (input.find_first_of("./:") == std::string::npos && !std::filesystem::exists(input, error))) {
            throw UsageError(inQuotes(input) + " is neither a command nor a file" + suggestion(input, commands));
        }
    }
    if (!hasDisplay()) {
        throw Error("there is no display to open the window on; `sough --help` lists the commands that need none");
    }
}

/// Names the first word that meant nothing.
std::string unexpected(const CLI::App &program)
{
    std::vector<std::string> names;
    for (const CLI::App *const command : program.get_subcommands()) {
        for (const CLI::Option *const option : command->get_options()) {
            names.push_back(option->get_name());
        }
    }
    const std::vector<std::string> words = program.remaining(true);
    const std::string word = words.empty() ? "" : words.front();
    return inQuotes(word) + " was not expected" +
           suggestion(word, std::vector<std::string_view>(names.begin(), names.end()));
}

int parseAndRun(std::vector<std::string> arguments, WindowOpener openWindow)
{
    CLI::App program(
        "Sough: a studio for noisy environmental sound.\nWith no command it opens the window, on any files given.",
        "sough");
    program.set_version_flag("--version", "Sough " SOUGH_VERSION);
    program.footer("`sough COMMAND --help` tells more. Exit status: 0 done, 1 failed, 2 wrong usage.");
    program.require_subcommand(1);
    AnalyseCommand analyse;
    TransformCommand transform;
    RenderCommand render;
    PlayCommand play;
    std::string input;
    bool json = false;
    addAnalyse(program, analyse);
    addTransform(program, transform);
    addRender(program, render);
    addPlay(program, play);
    addListings(program, input, json);

    const auto isFirst = [&](const CLI::App *command) { return command->check_name(arguments[0]); };
    if (arguments.empty() ||
        (!arguments[0].starts_with('-') && std::as_const(program).get_subcommands(isFirst).empty())) {
        checkWindowInputs(arguments, program);
        return openWindow(arguments);
    }
    catchSignals();
    try {
        std::ranges::reverse(arguments);
        program.parse(arguments);
    } catch (const CLI::Success &request) {
        return program.exit(request);
    } catch (const CLI::ExtrasError &) {
        throw UsageError(unexpected(program));
    } catch (const CLI::ParseError &error) {
        throw UsageError(error.what());
    }
    clearProgress();
    if (!std::cout.flush()) {
        throw Error("standard output: cannot write to it");
    }
    return 0;
}

} // namespace

int runCommandLine(std::vector<std::string> arguments, WindowOpener openWindow)
{
    try {
        return parseAndRun(std::move(arguments), openWindow);
    } catch (const UsageError &error) {
        printError(std::string(error.what()) + " (see --help)");
        return 2;
    } catch (const Cancelled &) {
        printError("interrupted");
        passOnSignal();
    } catch (const std::bad_alloc &) {
        printError("out of memory");
    } catch (const std::exception &error) {
        printError(error.what());
    }
    return 1;
}

} // namespace sough
