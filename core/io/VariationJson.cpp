#include "core/io/VariationJson.h"

#include "core/base/Text.h"
#include "core/io/CurveJson.h"
#include "core/presets/Presets.h"
#include "core/scene/Repeats.h"

namespace sough {
namespace {

/// Calls use(name, value) for each member that is not null.
template <class Use> void forEachMember(const JsonField &object, std::string_view example, const Use &use)
{
    if (!object.json().is_object()) {
        throw object.mistake("must be an object, such as " + std::string(example));
    }
    for (Json::const_iterator member = object.json().begin(); member != object.json().end(); ++member) {
        if (object.has(member.key())) {
            use(member.key(), object[member.key()]);
        }
    }
}

std::vector<std::string_view> idsOf(std::span<const Field<Source>> fields)
{
    std::vector<std::string_view> ids(fields.size());
    std::ranges::transform(fields, ids.begin(), &FieldSpec::id);
    return ids;
}

const Field<Source> &controlNamed(std::span<const Field<Source>> controls, const std::string &name,
                                  const JsonField &value)
{
    if (const Field<Source> *const control = findField(controls, name)) {
        return *control;
    }
    throw value.mistake(controls.empty() ? "its sound is no live preset, so it has no such control"
                                         : "no such control; the preset has " + joined(idsOf(controls)));
}

/// Such a preset is made again with them.
void readFixedControls(const JsonField &object, const Preset &preset, Source &source)
{
    ControlValues values = preset.valuesIn(source.origin);
    forEachMember(object, R"({"length": 4})", [&](const std::string &name, const JsonField &value) {
        const Field<Source> &control = controlNamed(preset.controls(), name, value);
        if (!value.json().is_number()) {
            throw value.mistake("must be a number, as " + inQuotes(preset.name) +
                                " is simulated before it plays; automate its stretch, pitch or roughness");
        }
        values[static_cast<std::size_t>(&control - preset.controls().data())] =
            value.number(control.minimum, control.maximum);
    });
    source.setSound(preset.sound(values));
    source.origin = preset.inputFor(values);
}

void readControls(const JsonField &object, Source &source, const WarningSink &warnings)
{
    if (const Preset *const preset = presetFor(source.origin); preset != nullptr && preset->makeSound != nullptr) {
        readFixedControls(object, *preset, source);
        return;
    }
    forEachMember(object, R"({"speed": 20})", [&](const std::string &name, const JsonField &value) {
        const Field<Source> &control = controlNamed(source.controls(), name, value);
        source.*control.curve = readCurve(value, control, warnings);
    });
}

Gaps readGaps(const JsonField &value)
{
    const std::vector<JsonField> ends = value.json().is_array() ? value.items() : std::vector{value, value};
    if (ends.size() != 2 || !(value.json().is_array() || value.json().is_number())) {
        throw value.mistake("must be the least and the most seconds from one start to the next, such as [8, 20]");
    }
    const Gaps gaps{.leastSeconds = ends[0].number(Gaps::kShortestSeconds, kMaxRenderSeconds),
                    .mostSeconds = ends[1].number(Gaps::kShortestSeconds, kMaxRenderSeconds)};
    if (gaps.leastSeconds > gaps.mostSeconds) {
        throw value.mistake("the least gap must come first");
    }
    return gaps;
}

void readStray(const JsonField &value, const Field<Source> &field, Source &source, const WarningSink &warnings)
{
    const StrayRange range = strayRangeOf(field);
    setStray(source, field, value.number(range.none, range.most));
    if (!source.holds(field) && field.curve != &Source::azimuthDeg) {
        warn(warnings, value.mistake("it does nothing, as the source is not given by that field").what());
    }
}

/// The pitch is always the source's. Any other name that the preset has is its control.
void readVary(const JsonField &object, Source &source, const WarningSink &warnings)
{
    forEachMember(object, R"({"pitch": 3, "gain": 2})", [&](const std::string &name, const JsonField &value) {
        const Field<Source> *field = name != kPitchField.id ? findField(source.controls(), name) : nullptr;
        std::vector<std::string_view> known = idsOf(source.controls());
        for (const Field<Source> *const own : kVariedFields) {
            field = field == nullptr && own->id == name ? own : field;
            known.push_back(own->id);
        }
        if (field != nullptr) {
            readStray(value, *field, source, warnings);
        } else if (name == "controls") {
            forEachMember(value, R"({"distance": 1})", [&](const std::string &control, const JsonField &amount) {
                readStray(amount, controlNamed(source.controls(), control, amount), source, warnings);
            });
        } else {
            throw value.mistake("it cannot vary; these can: " + joined(known));
        }
    });
}

} // namespace

void readVariation(const JsonField &item, Source &source, const WarningSink &warnings)
{
    // One whose sound is missing has no controls to check them against.
    if (item.has("controls") && source.sound) {
        readControls(item["controls"], source, warnings);
    }
    if (item.has("every")) {
        source.every = readGaps(item["every"]);
        source.playback = item.has("playback") ? source.playback : Playback::Once;
        if (!source.repeats()) {
            warn(warnings, item["every"].mistake("it does nothing unless the playback is once").what());
        }
    }
    if (item.has("vary")) {
        readVary(item["vary"], source, warnings);
    }
}

void addVariation(const Source &source, OrderedJson &json)
{
    for (const Field<Source> &control : source.controls()) {
        json["controls"][std::string(control.id)] = curveJson(source.*control.curve);
    }
    if (source.every) {
        json["every"] = {source.every->leastSeconds, source.every->mostSeconds};
    }
    for (const Field<Source> *const field : kVariedFields) {
        if (const double amount = strayOf(source, *field); amount != strayRangeOf(*field).none) {
            json["vary"][std::string(field->id)] = amount;
        }
    }
    for (const Field<Source> &control : source.controls()) {
        if (const double amount = strayOf(source, control); amount != 0) {
            json["vary"]["controls"][std::string(control.id)] = amount;
        }
    }
}

} // namespace sough
