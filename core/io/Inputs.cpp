#include "core/io/Inputs.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/dsp/Windows.h"
#include "core/io/AtomicFile.h"
#include "core/io/AudioFormat.h"
#include "core/io/EnvelopeTable.h"
#include "core/io/Files.h"
#include "core/io/SceneFile.h"
#include "core/io/SoundFile.h"
#include "core/models/envelope/EnvelopeSound.h"

namespace sough {
namespace {

namespace fs = std::filesystem;

bool isAudio(std::string_view start)
{
    constexpr std::array kSignatures{"RIFF", "RIFX", "RF64", "BW64", "riff",     "fLaC",     "FORM",
                                     "OggS", "caff", ".snd", "ID3",  "\xFF\xFB", "\xFF\xF3", "\x1A\x45\xDF\xA3"};
    return start.find("ftyp") == 4 ||
           std::ranges::any_of(kSignatures, [start](const char *signature) { return start.starts_with(signature); });
}

void noteRead(const std::string &input, const LoadOptions &options)
{
    if (options.onRead) {
        options.onRead(input);
    }
}

SoundPtr analyseFile(const std::string &input, const LoadOptions &options)
{
    naming(input, [&] { checkRecipe(options.recipe); });
    RecordingFile recording(input, options.recipe.part, options.warnings, options.progress.part(0, 0));
    const ChannelPlan &channels = recording.channelPlan();
    if (options.onRecording) {
        options.onRecording(recording);
    } else if (!channels.assumption.empty()) {
        warn(options.warnings, input + ": " + channels.assumption +
                                   "; if that is wrong, say what they are with --channels, or in Analyse Again");
    }
    const AnalysisSettings &analysis = options.recipe.analysis;
    if (const std::size_t hopFrames = analysis.hopFrames > 0 ? analysis.hopFrames : analysis.windowFrames / kOverlap;
        hopFrames > 0 && static_cast<std::size_t>(recording.expectedFrames()) / hopFrames >= kMaxRows) {
        throw Error(input,
                    "it would have more rows than the limit of " + std::to_string(kMaxRows) + "; choose a longer hop");
    }
    try {
        return analyseRecording(recording, options.recipe, options.progress);
    } catch (const Error &error) {
        // The reader names the file, and a model cannot.
        throw std::string_view(error.what()).starts_with(input) ? error : Error(input, error.what());
    }
}

} // namespace

InputKind kindOf(const std::string &input)
{
    if (const Preset *const preset = presetFor(input)) {
        return preset->isScene() ? InputKind::Scene : InputKind::Sound;
    }
    std::string start = readStart(input, 256);
    const std::string extension = extensionOf(input);
    if (start.starts_with(kSoundSignature) || (extension == ".soughsound" && !isAudio(start))) {
        return InputKind::Sound;
    }
    if (isAudio(start)) {
        return InputKind::Recording;
    }
    // What is left of UTF-16 and byte-order marks is enough to tell.
    std::erase_if(start, [](char byte) { return byte == '\0' || static_cast<unsigned char>(byte) > 0x7F; });
    const std::string text = lowerCase(trimmed(start));
    if (extension == ".sough" || extension == ".json" || text.starts_with('{')) {
        return InputKind::Scene;
    }
    const bool table = extension == ".csv" || extension == ".tsv" || extension == ".txt" || text.starts_with("time");
    return table ? InputKind::Table : InputKind::Recording;
}

std::string titleOf(const std::string &input)
{
    return input.starts_with(kPresetPrefix) ? lowerCase(split(input, ',')[0].substr(kPresetPrefix.size()))
                                            : fs::path(input).stem().string();
}

SoundPtr loadSound(const std::string &input, const LoadOptions &options)
{
    const InputKind kind = kindOf(input);
    if (kind == InputKind::Scene) {
        throw Error(input, "it is a scene, and a single sound is needed here");
    }
    if (const Preset *const preset = presetFor(input)) {
        return naming(input, [&] { return preset->sound(preset->valuesIn(input)); });
    }
    noteRead(input, options);
    if (kind == InputKind::Recording) {
        return analyseFile(input, options);
    }
    const std::string contents = kind == InputKind::Table ? readText(input) : readWhole(input);
    return naming(input, [&]() -> SoundPtr {
        return kind == InputKind::Table ? std::make_shared<EnvelopeSound>(parseEnvelopeTable(contents))
                                        : decodeSound(contents);
    });
}

Scene loadScene(const std::string &input, const LoadOptions &options)
{
    if (kindOf(input) != InputKind::Scene) {
        Scene scene = loneScene(loadSound(input, options), titleOf(input));
        scene.sources[0].origin = input;
        scene.sources[0].recipe = options.recipe;
        return scene;
    }
    if (const Preset *const preset = presetFor(input)) {
        naming(input, [&] { return preset->valuesIn(input); });
        return preset->makeScene();
    }
    noteRead(input, options);
    const std::string text = readText(input);
    const SceneContext context{.folder = fs::path(input).parent_path(),
                               .loadSound =
                                   [&](const std::string &sound, const Recipe &recipe) {
                                       LoadOptions own = options;
                                       own.recipe = recipe == Recipe() ? options.recipe : recipe;
                                       return loadSound(sound, own);
                                   },
                               .warnings = warningsAbout(input, options.warnings),
                               .keepsMissing = options.keepsMissing};
    return naming(input, [&] { return parseScene(text, context); });
}

void checkSoundPath(const fs::path &path)
{
    std::error_code error;
    const std::string extension = extensionOf(path);
    const std::string start = fs::is_regular_file(path, error) && fs::file_size(path) > 0 ? readStart(path, 256) : "";
    const std::string advice = "; choose a name that ends in .soughsound or .csv";
    if (isAudio(start)) {
        throw Error(path, "it is a recording, which a sound file would replace" + advice);
    }
    if (extension == ".sough" || trimmed(start).starts_with('{')) {
        throw Error(path, "that is for a scene, and this is a single sound" + advice);
    }
    if (extension == ".mp3" || (!extension.empty() && kContainerNames.find(extension.substr(1)))) {
        throw Error(path, "a sound is not audio, which `sough render` makes of it" + advice);
    }
    const AtomicFile trial(path);
}

void saveSound(const Sound &sound, const fs::path &path)
{
    checkSoundPath(path);
    writeWhole(path, extensionOf(path) == ".csv" ? formatEnvelopeTable(sound.envelope()) : encodeSound(sound));
}

void saveScene(const Scene &scene, const fs::path &path)
{
    writeWhole(path, formatScene(scene, path.parent_path()));
}

} // namespace sough
