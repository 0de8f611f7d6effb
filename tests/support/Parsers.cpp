#include "tests/support/Parsers.h"

#include "core/base/Text.h"
#include "core/io/EnvelopeTable.h"
#include "core/io/Files.h"
#include "core/io/Inputs.h"
#include "core/io/SceneFile.h"
#include "core/io/SoundFile.h"
#include "core/io/decoders/WavHeader.h"
#include "core/models/SoundRecord.h"
#include "core/render/Renderer.h"
#include "core/render/SceneFeed.h"
#include "core/spatial/Panner.h"
#include "tests/support/Sounds.h"
#include "tests/support/Workspace.h"

#include <cstring>
#include <sstream>

namespace sough::test {
namespace {

void require(bool holds, const char *what)
{
    if (!holds) {
        throw std::logic_error(what);
    }
}

void play(Scene scene)
{
    static const RenderSetupPtr setup = setupFor(Scene());
    static SceneFeed feed(std::make_shared<Scene>());
    static Renderer renderer(setup, feed);
    const double seconds = scene.lengthSeconds();
    require(std::isfinite(seconds), "the length is not finite");
    feed.setScene(std::make_shared<Scene>(std::move(scene)));
    renderer.takeEdits();
    for (const double at : {0.0, std::clamp(seconds, 0.0, 86400.0) * 0.9}) {
        Samples samples(512);
        renderer.seek(std::llround(at * 48000));
        renderer.render(samples);
        require(std::ranges::all_of(samples, [](float sample) { return std::isfinite(sample); }),
                "a sample is not finite");
    }
}

void use(const SoundPtr &sound)
{
    Scene scene = loneScene(sound);
    scene.add({.sound = sound, .playback = Playback::Endless, .pitchSemitones = 1});
    play(scene);
    sound->envelope().meanPowers(0, sound->durationSeconds());
    storeSound(*sound);
}

void readTable(std::string_view bytes)
{
    const Envelope envelope = parseEnvelopeTable(decodeText(std::string(bytes)));
    use(whiteSound(-20, 0.01)->withLayers({.bed = envelope}));
}

/// With its JSON, its base 64, and the speakers of a layout file. It reads no other file.
void readScene(std::string_view bytes)
{
    static const SoundPtr sound = withCirclingImage(fullSound());
    const Scene scene =
        parseScene(decodeText(std::string(bytes)),
                   {.folder = "/nonexistent", .loadSound = [](const std::string &, const Recipe &) { return sound; }});
    if (scene.layout.name.empty() && scene.layout.channelCount() <= 24) {
        makePanner(scene.layout);
    }
    play(scene);
}

void readSound(std::string_view bytes)
{
    use(decodeSound(bytes));
}

/// A sound file's arrays have checksums, which stop a fuzzer. So these bytes are changes to the record of a fixture:
/// which fixture, then for each change which entry, where in it, and a new value or length.
void readRecord(std::string_view bytes)
{
    static const std::vector<SoundRecord> records = [] {
        std::vector<SoundRecord> list;
        for (const char *model : {"envelope", "layered", "texture", "multires", "stft", "rolling"}) {
            list.push_back(
                storeSound(*loadSound(sourcePath("tests/fixtures/v1/%1.soughsound").arg(model).toStdString())));
        }
        return list;
    }();
    const auto take = [&bytes]<class T>(T value) {
        const std::size_t count = std::min(sizeof value, bytes.size());
        std::copy_n(bytes.begin(), count, reinterpret_cast<char *>(&value));
        bytes.remove_prefix(count);
        return value;
    };
    SoundRecord record = records[take(std::uint8_t()) % records.size()];
    while (!bytes.empty()) {
        const std::size_t kind = take(std::uint8_t()) % 5;
        const std::size_t entry = take(std::uint8_t());
        const std::size_t place = take(std::uint16_t());
        const double value = take(0.0F);
        const auto pick = [entry](auto &map) -> auto & {
            return map.empty() ? map[""]
                               : std::next(map.begin(), static_cast<std::ptrdiff_t>(entry % map.size()))->second;
        };
        if (kind == 0 && std::isfinite(value)) {
            pick(record.numbers) = value;
        } else if (auto &series = pick(record.series); kind == 1 && !series.empty()) {
            series[place % series.size()] = value;
        } else if (kind == 2) {
            series.resize(place % (series.size() + 2), value);
        } else if (auto &rows = pick(record.levels); kind == 3 && !rows.empty()) {
            rows[place % rows.size()].steps.fill(take(std::int16_t()));
        } else {
            rows.resize(place % (rows.size() + 2));
        }
    }
    use(restoreSound(record));
}

void readWav(std::string_view bytes)
{
    std::istringstream stream{std::string(bytes)};
    if (const std::optional<WavHeader> header = readWavHeader(stream)) {
        require(header->dataOffset + header->dataBytes <= bytes.size(), "the data lies outside the file");
    }
}

/// What is typed on the command line: a number, a layout or a preset.
void readWords(std::string_view bytes)
{
    if (const std::optional<double> number = parseNumber(bytes)) {
        require(parseNumber(formatNumber(*number)) == number, "a number changes when it is written");
    } else if (bytes.starts_with(kPresetPrefix)) {
        use(loadSound(std::string(bytes)));
    } else {
        Layout::named(bytes);
    }
}

} // namespace

const Parser *findParser(std::string_view name)
{
    static constexpr std::array kParsers{
        Parser{.name = "table", .read = readTable}, Parser{.name = "scene", .read = readScene},
        Parser{.name = "sound", .read = readSound}, Parser{.name = "record", .read = readRecord},
        Parser{.name = "wav", .read = readWav},     Parser{.name = "words", .read = readWords}};
    const auto found = std::ranges::find(kParsers, name, &Parser::name);
    return found == kParsers.end() ? nullptr : &*found;
}

void tryParser(const Parser &parser, std::string_view bytes)
{
    try {
        parser.read(bytes);
    } catch (const Error &error) {
        require(*error.what() != '\0', "a refusal gives no reason");
    }
}

} // namespace sough::test
