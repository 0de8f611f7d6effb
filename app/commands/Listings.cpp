#include "app/commands/Commands.h"
#include "app/commands/Report.h"
#include "core/base/Text.h"
#include "core/presets/Presets.h"

#include <iomanip>
#include <numeric>

namespace sough {
namespace {

Report describeRecording(const std::string &input)
{
    const RecordingInfo info = inspectRecording(input, printWarning);
    const ChannelPlan channels = inspectChannels(input, info, consoleProgress("Reading"));
    return {{"kind", "recording"},
            {"duration", info.durationSeconds()},
            {"format", info.format},
            {"channels", info.channelCount},
            {"channels_kind", kChannelChoiceNames.of(channels.kind)},
            {"channels_are", channels.description},
            {"channels_assumed", !channels.assumption.empty()},
            {"rate", info.rateHz},
            {"frames", info.frames}};
}

Report describeSound(const Sound &sound)
{
    const Envelope envelope = sound.envelope();
    const BandValues powers = envelope.meanPowers(0, sound.durationSeconds());
    const Image &image = sound.layers().image;
    const UsableParts parts = usablePartsOf(sound);
    Report usable = Report::array();
    for (const TimeRange &range : parts.ranges()) {
        usable.push_back({rounded(range.fromSeconds, 6), rounded(range.untilSeconds, 6)});
    }
    Report report{{"kind", "sound"},
                  {"duration", sound.durationSeconds()},
                  {"model", sound.model()},
                  {"rows", sound.layers().bed.rowCount()},
                  {"crackles", sound.layers().crackles.all().size()},
                  {"chirps", sound.layers().chirps.all().size()},
                  {"partials", sound.layers().partials.all().size()},
                  {"usable", usable},
                  {"level_db", rounded(dbFromPower(std::accumulate(powers.begin(), powers.end(), 0.0)), 2)},
                  {"stereo_correlation", rounded(sound.stereoCorrelation(), 3)},
                  {"width", spreadOf(sound).widthDeg},
                  {"image", image.empty() ? "none" : kImageShapeNames.of(image.shape())}};
    for (const SoundFact &fact : sound.facts()) {
        std::visit([&](const auto &value) { report[std::string(fact.name)] = value; }, fact.value);
    }
    return report;
}

Report describeScene(const Scene &scene)
{
    Report names = Report::array();
    for (const Source &source : scene.sources) {
        names.push_back(source.name);
    }
    return {{"kind", "scene"},
            {"duration", scene.lengthSeconds()},
            {"layout", scene.layout.name.empty() ? "custom" : scene.layout.name},
            {"seed", scene.seed},
            {"sources", names}};
}

Report describe(const std::string &input)
{
    LoadOptions load;
    load.progress = consoleProgress("Analysing");
    load.warnings = printWarning;
    const InputKind kind = kindOf(input);
    if (kind == InputKind::Recording) {
        return describeRecording(input);
    }
    return kind == InputKind::Scene ? describeScene(loadScene(input, load)) : describeSound(*loadSound(input, load));
}

std::string plainText(const Report &value)
{
    constexpr std::size_t kLongestList = 8;
    if (value.is_array() && value.size() > kLongestList) {
        return std::to_string(value.size());
    }
    if (value.is_number_float()) {
        return formatNumber(rounded(value.get<double>(), 3));
    }
    return value.is_string() ? value.get<std::string>() : value.dump(-1, ' ', false, Report::error_handler_t::replace);
}

} // namespace

void showInfo(const std::string &input, bool json)
{
    const Report report = describe(input);
    if (json) {
        printJson(report);
        return;
    }
    clearProgress();
    for (Report::const_iterator entry = report.begin(); entry != report.end(); ++entry) {
        std::cout << std::left << std::setw(20) << entry.key() << plainText(*entry)
                  << (entry.key() == "duration" ? " s\n" : "\n");
    }
}

void showPresets(bool json)
{
    Report list = Report::array();
    for (const Preset &preset : presets()) {
        const char *const kind = preset.isScene() ? "scene" : "sound";
        Report controls = Report::array();
        std::string settings;
        for (std::size_t index = 0; index < preset.controls().size(); ++index) {
            const FieldSpec &control = preset.controls()[index];
            controls.push_back({{"id", control.id},
                                {"label", control.label},
                                {"unit", control.unit},
                                {"minimum", control.minimum},
                                {"maximum", control.maximum},
                                {"default", preset.values[index]}});
            settings.append(",").append(control.id).append("=").append(formatNumber(preset.values[index]));
        }
        list.push_back({{"name", preset.name},
                        {"kind", kind},
                        {"family", preset.family},
                        {"summary", preset.summary},
                        {"live", preset.generator != nullptr},
                        {"one_shot", preset.generator != nullptr && preset.generator->isOneShot},
                        {"controls", controls}});
        if (!json) {
            std::cout << std::left << std::setw(13) << preset.name << std::setw(7) << kind << std::setw(50)
                      << preset.summary << kPresetPrefix << preset.name << settings << '\n';
        }
    }
    if (json) {
        printJson(list);
    }
}

void showDevices(bool json)
{
    Report list = Report::array();
    for (const AudioDevice &device : listDevices()) {
        list.push_back({{"system", device.system},
                        {"name", device.name},
                        {"channels", device.channelCount},
                        {"rate", device.rateHz},
                        {"default", device.isDefault}});
        if (!json) {
            std::cout << std::left << std::setw(7) << device.system << device.name << " (" << device.channelCount
                      << " channels, " << device.rateHz << " Hz" << (device.isDefault ? ", default)\n" : ")\n");
        }
    }
    if (json) {
        printJson(list);
    } else if (list.empty()) {
        std::cout << "No audio output device was found.\n";
    }
}

} // namespace sough
