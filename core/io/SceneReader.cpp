#include "core/io/SceneFile.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/io/Base64.h"
#include "core/io/CurveJson.h"
#include "core/io/Inputs.h"
#include "core/io/Json.h"
#include "core/io/LayoutFile.h"
#include "core/io/RecipeJson.h"
#include "core/io/SoundFile.h"
#include "core/io/TimelineJson.h"
#include "core/io/VariationJson.h"

#include <limits>
#include <unordered_map>
#include <unordered_set>

namespace sough {
namespace {

namespace fs = std::filesystem;

constexpr std::uint32_t kLargestId = 1U << 30;

bool hasFieldFor(const JsonField &source, FieldUse use)
{
    return std::ranges::any_of(kSourceFields,
                               [&](const FieldSpec &field) { return field.use == use && source.has(field.id); });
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
        constexpr std::array<std::string_view, 13> kKeys{"master",   "markers",  "range", "frame_rate", "timecode",
                                                         "version",  "duration", "seed",  "layout",     "hrtf",
                                                         "listener", "sources",  "sounds"};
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
        readTimeline(m_root, scene, m_context.warnings);
        std::vector<Source> sources;
        sources.reserve(m_root["sources"].json().size());
        for (const JsonField &item : m_root["sources"].items()) {
            sources.push_back(readSource(item));
        }
        completeIds(sources);
        scene.sources = std::move(sources);
        return scene;
    }

    /// The root is then one source's fields.
    void change(Source &source)
    {
        for (Json::const_iterator member = m_root.json().begin(); member != m_root.json().end(); ++member) {
            if (member.key() == "sound" || member.key() == "analysis") {
                throw Error(member.key() + ": that is chosen by the input and its options");
            }
            if (std::ranges::find(m_sourceKeys, member.key()) == m_sourceKeys.end()) {
                const bool isControl = findField(source.controls(), member.key()) != nullptr;
                throw Error("a source has no field " + inQuotes(member.key()) +
                            (isControl ? "; the preset's control is controls." + member.key()
                                       : suggestion(member.key(), m_sourceKeys)));
            }
        }
        readOwnFields(m_root, source);
        readVariation(m_root, source, m_context.warnings);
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
        if (item.has("analysis")) {
            source.recipe = readRecipe(item["analysis"], m_context.warnings);
        }
        // Mistakes in the fields are found before a long analysis.
        readOwnFields(item, source);
        const Loaded &loaded = sound(item["sound"], source.recipe);
        source.setSound(loaded.sound);
        source.origin = loaded.origin;
        source.name = item.has("name") ? source.name : titleOf(source.origin);
        readVariation(item, source, m_context.warnings);
        return source;
    }

    /// Those that it has, and that do not depend on the sound.
    void readOwnFields(const JsonField &item, Source &source)
    {
        readFields(item, kSourceFields, source, m_context.warnings);
        source.polar = !hasFieldFor(item, FieldUse::Cartesian);
        if (!source.polar && hasFieldFor(item, FieldUse::Polar)) {
            throw item.mistake("give the place as x, y, z or as azimuth, elevation, distance, not as both");
        }
        source.sized = hasFieldFor(item, FieldUse::Sized);
        if (source.sized && hasFieldFor(item, FieldUse::Arc)) {
            warn(m_context.warnings, item.mistake("it has both a size and a width; using the size").what());
        }
        source.id = item.has("id") ? static_cast<std::uint32_t>(item["id"].whole(1, kLargestId)) : source.id;
        source.name = item.has("name") ? item["name"].text() : source.name;
        source.mute = item.has("mute") && item["mute"].flag();
        source.reverse = item.has("reverse") && item["reverse"].flag();
        source.solo = item.has("solo") && item["solo"].flag();
        for (const FixedField<Source> &field : kFixedSourceFields) {
            if (item.has(field.id)) {
                source.*field.number = item[field.id].number(field.minimum, field.maximum);
            }
        }
        if (source.stopSeconds <= source.startSeconds) {
            warn(m_context.warnings, item.mistake("it is silent, as its end is not after its start").what());
        }
        source.playback = item.has("playback") ? item["playback"].choice(kPlaybackNames) : source.playback;

        if (item.has("eq")) {
            for (const Curve::Point &point : readPoints(item["eq"], Equaliser::kMostCutDb, Equaliser::kMostBoostDb)) {
                if (point.at < 0) {
                    throw item["eq"].mistake("a frequency cannot be negative");
                }
                source.equaliser.points.push_back({.hz = point.at, .gainDb = point.value});
            }
        }
        source.morphKind = item.has("morph_kind") ? item["morph_kind"].choice(kMorphKindNames) : MorphKind::Travel;
        if (item.has("morph_to")) {
            const Loaded &other =
                sound(item["morph_to"], {.model = source.recipe.model, .analysis = source.recipe.analysis});
            source.morphTo = other.sound;
            source.morphOrigin = other.origin;
        } else if (!source.morph.is(0)) {
            warn(m_context.warnings, item.mistake("its morph does nothing without a morph_to").what());
        }
    }

    JsonField m_root;
    const SceneContext &m_context;
    std::vector<std::string_view> m_sourceKeys =
        withIds(withIds({"id", "name", "sound", "analysis", "mute", "solo", "playback", "reverse", "eq", "morph_to",
                         "morph_kind", "controls", "every", "vary"},
                        kSourceFields),
                kFixedSourceFields);
    std::unordered_map<std::string, Loaded> m_named;
    std::unordered_map<std::string, SoundPtr> m_files;
};

/// As in a scene. A word needs no quotes, and a list no outer brackets.
Json settingValue(const std::string &text)
{
    for (const std::string &attempt : {text, '[' + text + ']'}) {
        try {
            return parseJson(attempt);
        } catch (const Error &) {
            continue;
        }
    }
    return text;
}

} // namespace

void applySettings(Source &source, std::span<const std::string> settings, const SceneContext &context)
{
    Json json = Json::object();
    for (const std::string &setting : settings) {
        const std::size_t sign = setting.find('=');
        if (sign == std::string::npos || trimmed(setting.substr(sign + 1)).empty()) {
            throw Error(inQuotes(setting) + " is not FIELD=VALUE, such as width=140");
        }
        std::string path = setting.substr(0, sign);
        std::ranges::replace(path, '/', '.');
        Json *member = &json;
        for (const std::string_view name : split(path, '.')) {
            *member = member->is_object() ? *member : Json::object();
            member = &(*member)[std::string(trimmed(name))];
        }
        const std::string text = setting.substr(sign + 1);
        *member = (path == "name" || path == "morph_to") && !text.starts_with('"') ? Json(text) : settingValue(text);
    }
    SceneReader(json, context).change(source);
}

Scene parseScene(std::string_view text, const SceneContext &context)
{
    const Json json = parseJson(text);
    if (!json.is_object()) {
        throw Error("it is not a scene, which is an object with a list of \"sources\"");
    }
    return SceneReader(json, context).read();
}

} // namespace sough
