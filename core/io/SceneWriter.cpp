#include "core/io/SceneFile.h"

#include "core/io/Base64.h"
#include "core/io/CurveJson.h"
#include "core/io/Json.h"
#include "core/io/RecipeJson.h"
#include "core/io/SoundFile.h"
#include "core/io/TimelineJson.h"
#include "core/io/VariationJson.h"
#include "core/presets/Presets.h"
#include "core/scene/generator/GeneratedSound.h"

#include <map>

namespace sough {
namespace {

OrderedJson listenerJson(const Listener &listener)
{
    OrderedJson json = OrderedJson::object();
    for (const Field<Listener> &field : kListenerFields) {
        if (!(listener.*field.curve).is(field.initial)) {
            json[std::string(field.id)] = curveJson(listener.*field.curve);
        }
    }
    return json;
}

void addFields(const Source &source, OrderedJson &json)
{
    for (const Field<Source> &field : kSourceFields) {
        // Which fields are present tells how the place and the extent are given.
        const bool tells = field.curve == kYField.curve || field.curve == kSizeField.curve;
        if (source.holds(field) && (tells || !(source.*field.curve).is(field.initial))) {
            json[std::string(field.id)] = curveJson(source.*field.curve);
        }
    }
    for (const FixedField<Source> &field : kFixedSourceFields) {
        if (source.*field.number != field.initial) {
            json[std::string(field.id)] = source.*field.number;
        }
    }
}

OrderedJson layoutJson(const Layout &layout)
{
    if (!layout.name.empty()) {
        return layout.name;
    }
    OrderedJson speakers = OrderedJson::array();
    for (const Speaker &speaker : layout.speakers) {
        speakers.push_back({{"azimuth", speaker.azimuthDeg}, {"elevation", speaker.elevationDeg}});
    }
    return {{"speakers", speakers}};
}

std::string compact(const OrderedJson &json)
{
    return json.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

/// Gives each sound a key, the first time that it is met.
class SoundShelf {
public:
    std::string nameOf(const SoundPtr &sound, const std::string &origin)
    {
        if (!sound) {
            return origin;
        }
        if (const GeneratedSound *const live = sound->live()) {
            return findPreset(live->presetName()).inputFor(live->values());
        }
        std::string &key = m_keys[sound.get()];
        if (key.empty()) {
            key = std::to_string(m_keys.size());
            m_lines.push_back(compact(key) + ": " +
                              compact({{"origin", origin}, {"data", toBase64(encodeSound(*sound))}}));
        }
        return std::string(kEmbeddedPrefix) + key;
    }

    const std::vector<std::string> &lines() const noexcept { return m_lines; }

private:
    std::map<const Sound *, std::string> m_keys;
    std::vector<std::string> m_lines;
};

OrderedJson sourceJson(const Source &source, SoundShelf &shelf)
{
    OrderedJson json{{"id", source.id}, {"name", source.name}, {"sound", shelf.nameOf(source.sound, source.origin)}};
    if (!source.controls().empty()) {
        json["sound"] = std::string(kPresetPrefix).append(source.sound->live()->presetName());
    }
    if (source.recipe != Recipe()) {
        json["analysis"] = recipeJson(source.recipe);
    }
    addFields(source, json);
    for (const auto &[key, isOn] :
         {std::pair("mute", source.mute), {"solo", source.solo}, {"reverse", source.reverse}}) {
        if (isOn) {
            json[key] = true;
        }
    }
    for (const Equaliser::Point &point : source.equaliser.points) {
        json["eq"].push_back({point.hz, point.gainDb});
    }
    if (source.morphTo || !source.morphOrigin.empty()) {
        json["morph_to"] = shelf.nameOf(source.morphTo, source.morphOrigin);
    }
    if (source.morphKind != MorphKind::Travel) {
        json["morph_kind"] = kMorphKindNames.of(source.morphKind);
    }
    addVariation(source, json);
    json["playback"] = kPlaybackNames.of(source.playback);
    return json;
}

std::string indented(const std::vector<std::string> &lines)
{
    std::string text;
    for (const std::string &line : lines) {
        text.append(text.empty() ? "\n    " : ",\n    ").append(line);
    }
    return text + "\n  ";
}

} // namespace

std::string formatScene(const Scene &scene, const std::filesystem::path &folder)
{
    OrderedJson head{{"version", kSceneVersion},
                     {"seed", scene.seed},
                     {"layout", layoutJson(scene.layout)},
                     {"listener", listenerJson(scene.listener)}};
    if (scene.durationSeconds > 0) {
        head["duration"] = scene.durationSeconds;
    }
    if (!scene.hrtf.empty()) {
        // A set that is kept with the scene can move with it. One elsewhere stays where it is.
        const std::filesystem::path whole = std::filesystem::absolute(scene.hrtf);
        const std::string relative =
            whole.lexically_proximate(std::filesystem::absolute(folder / ".").lexically_normal()).string();
        head["hrtf"] = relative.starts_with("..") ? whole.string() : relative;
    }
    addTimeline(scene, head);
    SoundShelf shelf;
    std::vector<std::string> sources;
    sources.reserve(scene.sources.size());
    for (const Source &source : scene.sources) {
        sources.push_back(compact(sourceJson(source, shelf)));
    }
    // One line for each source and each sound keeps the file easy to read and to compare.
    std::string text = "{\n";
    for (OrderedJson::const_iterator member = head.begin(); member != head.end(); ++member) {
        text += "  " + compact(member.key()) + ": " + compact(*member) + ",\n";
    }
    return text + "  \"sources\": [" + indented(sources) + "],\n  \"sounds\": {" + indented(shelf.lines()) + "}\n}\n";
}

} // namespace sough
