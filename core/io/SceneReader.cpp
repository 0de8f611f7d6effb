#include "core/io/SceneFile.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/io/Base64.h"
#include "core/io/Inputs.h"
#include "core/io/Json.h"
#include "core/io/LayoutFile.h"
#include "core/io/RecipeJson.h"
#include "core/io/SoundFile.h"

#include <limits>
#include <unordered_map>
#include <unordered_set>

namespace sough {
namespace {

namespace fs = std::filesystem;

constexpr double kFarthestPoint = 1e9;
constexpr std::uint32_t kLargestId = 1U << 30;

std::vector<Curve::Point> readPoints(const JsonField &list, double least, double most)
{
    std::vector<Curve::Point> points;
    for (const JsonField &item : list.items()) {
        if (!item.json().is_array() || item.json().size() != 2) {
            throw item.mistake("must be a pair of numbers, such as [0, 1]");
        }
        const std::vector<JsonField> pair = item.items();
        points.push_back({.at = pair[0].number(-kFarthestPoint, kFarthestPoint), .value = pair[1].number(least, most)});
    }
    return points;
}

/// Such as "gain, pitch and morph".
std::string idsThatFollowPlace()
{
    std::string ids;
    std::ptrdiff_t left = std::ranges::count_if(kSourceFields, &FieldSpec::canFollowPlace);
    for (const FieldSpec &field : kSourceFields) {
        if (field.canFollowPlace) {
            --left;
            ids.append(ids.empty() ? "" : (left == 0 ? " and " : ", ")).append(field.id);
        }
    }
    return ids;
}

bool hasFieldFor(const JsonField &source, FieldUse use)
{
    return std::ranges::any_of(kSourceFields,
                               [&](const FieldSpec &field) { return field.use == use && source.has(field.id); });
}

Curve readCurve(const JsonField &value, const FieldSpec &field, const WarningSink &warnings)
{
    if (value.json().is_number()) {
        return value.number(field.minimum, field.maximum);
    }
    const bool mapped = value.json().is_object();
    if (!mapped && !value.json().is_array()) {
        throw value.mistake("must be a number or a list of [time, value] points");
    }
    if (mapped) {
        value.warnOfUnknown(std::array<std::string_view, 2>{"by", "points"}, warnings);
    }
    const Curve::Axis axis = mapped ? value["by"].choice(kAxisNames) : Curve::Axis::Time;
    if (axis != Curve::Axis::Time && !field.canFollowPlace) {
        throw value.mistake("cannot follow the source's place; only " + idsThatFollowPlace() + " can");
    }
    std::vector<Curve::Point> points = readPoints(mapped ? value["points"] : value, field.minimum, field.maximum);
    if (points.empty()) {
        throw value.mistake("needs at least one point");
    }
    return Curve(std::move(points), axis);
}

template <class Owner, std::size_t Count>
void readFields(const JsonField &object, const std::array<Field<Owner>, Count> &fields, Owner &owner,
                const WarningSink &warnings)
{
    for (const Field<Owner> &field : fields) {
        if (object.has(field.id)) {
            owner.*field.curve = readCurve(object[field.id], field, warnings);
        }
    }
}

template <class Fields> std::vector<std::string_view> withIds(std::vector<std::string_view> keys, const Fields &fields)
{
    std::ranges::transform(fields, std::back_inserter(keys), &Fields::value_type::id);
    return keys;
}

/// Ids that are missing or taken, as after copying a source by hand, become the lowest free ones.
void completeIds(std::vector<Source> &sources)
{
    std::unordered_set<std::uint32_t> taken;
    for (Source &source : sources) {
        source.id = taken.insert(source.id).second ? source.id : 0;
    }
    std::uint32_t next = 1;
    for (Source &source : sources) {
        for (; source.id == 0; ++next) {
            source.id = taken.contains(next) ? 0 : next;
        }
    }
}

class SceneReader {
public:
    SceneReader(const Json &json, const SceneContext &context) : m_root(json, ""), m_context(context) {}

    Scene read()
    {
        m_root.checkVersion(kSceneVersion);
        constexpr std::array<std::string_view, 8> kKeys{"version", "duration", "seed",    "layout",
                                                        "hrtf",    "listener", "sources", "sounds"};
        m_root.warnOfUnknown(kKeys, m_context.warnings);
        Scene scene;
        if (m_root.has("duration")) {
            scene.durationSeconds = m_root["duration"].number(1e-6, kMaxRenderSeconds);
        }
        if (m_root.has("seed")) {
            scene.seed = m_root["seed"].whole(0, std::numeric_limits<std::uint64_t>::max());
        }
        if (m_root.has("layout")) {
            const JsonField layout = m_root["layout"];
            const std::string name = layout.json().is_object() ? "" : layout.text();
            scene.layout = layout.json().is_object() ? readSpeakers(layout, m_context.warnings) : naming("layout", [&] {
                return loadLayout(name, m_context.folder, m_context.warnings);
            });
        }
        if (m_root.has("hrtf")) {
            scene.hrtf = fs::absolute(resolve(m_root["hrtf"])).lexically_normal();
        }
        if (m_root.has("listener")) {
            readFields(m_root["listener"], kListenerFields, scene.listener, m_context.warnings);
            m_root["listener"].warnOfUnknown(withIds({}, kListenerFields), m_context.warnings);
        }
        std::vector<Source> sources;
        sources.reserve(m_root["sources"].json().size());
        for (const JsonField &item : m_root["sources"].items()) {
            sources.push_back(readSource(item));
        }
        completeIds(sources);
        scene.sources = std::move(sources);
        return scene;
    }

private:
    struct Loaded {
        SoundPtr sound;
        std::string origin;
    };

    /// A path that was written on Windows is tried with its backslashes turned.
    fs::path resolve(const JsonField &field) const
    {
        std::string name = field.text();
        if (name.empty()) {
            throw field.mistake("must name a file");
        }
        if (std::error_code error; !fs::exists(m_context.folder / name, error)) {
            std::ranges::replace(name, '\\', '/');
        }
        return m_context.folder / name;
    }

    SoundPtr loadFile(const std::string &input, const Recipe &recipe, const JsonField &field) const
    {
        try {
            return m_context.loadSound(input, recipe);
        } catch (const Error &error) {
            if (!m_context.keepsMissing) {
                throw;
            }
            warn(m_context.warnings, field.mistake(error.what()).what());
            return nullptr;
        }
    }

    /// A file gives another sound with each recipe.
    static std::string keyOf(const std::string &name, const Recipe &recipe)
    {
        return recipe == Recipe() || name.starts_with(kEmbeddedPrefix) ? name : name + '\0' + recipeJson(recipe).dump();
    }

    Loaded load(const JsonField &field, const Recipe &recipe)
    {
        const std::string name = field.text();
        if (name.starts_with(kEmbeddedPrefix)) {
            const JsonField entry = m_root["sounds"][name.substr(kEmbeddedPrefix.size())];
            return {.sound = decodeSound(fromBase64(entry["data"].text())),
                    .origin = entry.has("origin") ? entry["origin"].text() : ""};
        }
        const std::string input = name.starts_with(kPresetPrefix) ? name : resolve(field).string();
        // One file may be named in several ways.
        std::error_code error;
        const fs::path canonical = fs::canonical(input, error);
        const std::string origin =
            name.starts_with(kPresetPrefix) ? name : (error ? fs::absolute(input) : canonical).string();
        const std::string key = keyOf(origin, recipe);
        if (!m_files.contains(key)) {
            m_files[key] = loadFile(input, recipe, field);
        }
        return {.sound = m_files[key], .origin = origin};
    }

    const Loaded &sound(const JsonField &field, const Recipe &recipe)
    {
        Loaded &loaded = m_named[keyOf(field.text(), recipe)];
        try {
            loaded = loaded.sound ? loaded : load(field, recipe);
        } catch (const Error &error) {
            throw field.mistake(error.what());
        }
        return loaded;
    }

    Source readSource(const JsonField &item)
    {
        item.warnOfUnknown(m_sourceKeys, m_context.warnings);
        Source source;
        readFields(item, kSourceFields, source, m_context.warnings);
        source.polar = !hasFieldFor(item, FieldUse::Cartesian);
        if (!source.polar && hasFieldFor(item, FieldUse::Polar)) {
            throw item.mistake("give the place as x, y, z or as azimuth, elevation, distance, not as both");
        }
        source.sized = hasFieldFor(item, FieldUse::Sized);
        if (source.sized && hasFieldFor(item, FieldUse::Arc)) {
            warn(m_context.warnings, item.mistake("it has both a size and a width; using the size").what());
        }
        source.id = item.has("id") ? static_cast<std::uint32_t>(item["id"].whole(1, kLargestId)) : 0;
        source.mute = item.has("mute") && item["mute"].flag();
        source.reverse = item.has("reverse") && item["reverse"].flag();
        source.solo = item.has("solo") && item["solo"].flag();
        for (const FixedField<Source> &field : kFixedSourceFields) {
            if (item.has(field.id)) {
                source.*field.number = item[field.id].number(field.minimum, field.maximum);
            }
        }
        source.playback = item.has("playback") ? item["playback"].choice(kPlaybackNames) : Playback::Loop;

        if (item.has("eq")) {
            for (const Curve::Point &point : readPoints(item["eq"], Equaliser::kMostCutDb, Equaliser::kMostBoostDb)) {
                if (point.at < 0) {
                    throw item["eq"].mistake("a frequency cannot be negative");
                }
                source.equaliser.points.push_back({.hz = point.at, .gainDb = point.value});
            }
        }
        source.morphKind = item.has("morph_kind") ? item["morph_kind"].choice(kMorphKindNames) : MorphKind::Travel;
        if (item.has("analysis")) {
            source.recipe = readRecipe(item["analysis"], m_context.warnings);
        }
        if (item.has("morph_to")) {
            const Loaded &other =
                sound(item["morph_to"], {.model = source.recipe.model, .analysis = source.recipe.analysis});
            source.morphTo = other.sound;
            source.morphOrigin = other.origin;
        } else if (!source.morph.is(0)) {
            warn(m_context.warnings, item.mistake("its morph does nothing without a morph_to").what());
        }
        const Loaded &loaded = sound(item["sound"], source.recipe);
        source.sound = loaded.sound;
        source.origin = loaded.origin;
        source.name = item.has("name") ? item["name"].text() : titleOf(source.origin);
        return source;
    }

    JsonField m_root;
    const SceneContext &m_context;
    std::vector<std::string_view> m_sourceKeys =
        withIds(withIds({"id", "name", "sound", "analysis", "mute", "solo", "playback", "reverse", "eq", "morph_to",
                         "morph_kind"},
                        kSourceFields),
                kFixedSourceFields);
    std::unordered_map<std::string, Loaded> m_named;
    std::unordered_map<std::string, SoundPtr> m_files;
};

} // namespace

Scene parseScene(std::string_view text, const SceneContext &context)
{
    const Json json = parseJson(text);
    if (!json.is_object()) {
        throw Error("it is not a scene, which is an object with a list of \"sources\"");
    }
    return SceneReader(json, context).read();
}

} // namespace sough
