#include "core/io/TimelineJson.h"

#include "core/base/Text.h"
#include "core/io/CurveJson.h"

namespace sough {
namespace {

Master readMaster(const JsonField &object, const WarningSink &warnings)
{
    object.warnOfUnknown(std::array{kMasterGainField.id, kMasterFadeInField.id, kMasterFadeOutField.id}, warnings);
    Master master;
    if (object.has(kMasterGainField.id)) {
        master.gainDb = readCurve(object[kMasterGainField.id], kMasterGainField, warnings);
    }
    for (const FixedField<Master> &field : {kMasterFadeInField, kMasterFadeOutField}) {
        if (object.has(field.id)) {
            master.*field.number = object[field.id].number(field.minimum, field.maximum);
        }
    }
    return master;
}

std::vector<Marker> readMarkers(const JsonField &list, const WarningSink &warnings)
{
    std::vector<Marker> markers;
    for (const JsonField &item : list.items()) {
        item.warnOfUnknown(std::array<std::string_view, 2>{"time", "name"}, warnings);
        markers.push_back({.seconds = item["time"].number(0, kMaxRenderSeconds),
                           .name = item.has("name") ? item["name"].text() : ""});
    }
    std::ranges::stable_sort(markers, {}, &Marker::seconds);
    return markers;
}

TimeRange readRange(const JsonField &pair)
{
    const std::vector<JsonField> ends = pair.items();
    if (ends.size() != 2 || ends[0].number(0, kMaxRenderSeconds) >= ends[1].number(0, kMaxRenderSeconds)) {
        throw pair.mistake("must be a time and a later one, such as [10, 40]");
    }
    return {.fromSeconds = ends[0].number(0, kMaxRenderSeconds), .untilSeconds = ends[1].number(0, kMaxRenderSeconds)};
}

Timecode readTimecode(const JsonField &root)
{
    Timecode timecode;
    const std::string start = root.has("timecode") ? root["timecode"].text() : "00:00:00:00";
    if (root.has("frame_rate")) {
        const JsonField rate = root["frame_rate"];
        const std::string name = rate.json().is_number() ? formatNumber(rate.number(1, 1000)) : rate.text();
        timecode.rate = naming("frame_rate", [&] { return frameRateNamed(name); });
    }
    // A semicolon is how drop-frame is written.
    if (start.find(';') != std::string::npos) {
        timecode.rate = root.has("frame_rate") ? timecode.rate : FrameRate{.frames = 30, .isSlowed = true};
        timecode.rate.drops = true;
        if (std::ranges::find(frameRates(), timecode.rate) == frameRates().end()) {
            throw root["timecode"].mistake(
                "its semicolon means drop-frame, which needs a frame_rate of 29.97 or 59.94");
        }
    }
    const std::optional<std::int64_t> frame = timecode.frameOf(start);
    if (!frame) {
        throw root["timecode"].mistake("must be a frame that there is at " + timecode.rate.name() +
                                       " a second, such as \"01:00:00:00\"");
    }
    timecode.startFrame = *frame;
    return timecode;
}

} // namespace

void readTimeline(const JsonField &root, Scene &scene, const WarningSink &warnings)
{
    if (root.has("master")) {
        scene.master = readMaster(root["master"], warnings);
    }
    if (root.has("markers")) {
        scene.markers = readMarkers(root["markers"], warnings);
    }
    if (root.has("range")) {
        scene.range = readRange(root["range"]);
    }
    scene.timecode = readTimecode(root);
}

void addTimeline(const Scene &scene, OrderedJson &json)
{
    if (!scene.master.gainDb.is(0)) {
        json["master"][std::string(kMasterGainField.id)] = curveJson(scene.master.gainDb);
    }
    for (const FixedField<Master> &field : {kMasterFadeInField, kMasterFadeOutField}) {
        if (scene.master.*field.number != 0) {
            json["master"][std::string(field.id)] = scene.master.*field.number;
        }
    }
    for (const Marker &marker : scene.markers) {
        json["markers"].push_back({{"time", marker.seconds}, {"name", marker.name}});
    }
    if (scene.range) {
        json["range"] = {scene.range->fromSeconds, scene.range->untilSeconds};
    }
    if (scene.timecode != Timecode()) {
        const FrameRate rate = scene.timecode.rate;
        json["frame_rate"] = std::round(1000 * rate.perSecond()) / 1000;
        json["timecode"] = scene.timecode.format(0);
    }
}

} // namespace sough
