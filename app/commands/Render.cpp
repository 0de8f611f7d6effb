#include "app/commands/Commands.h"
#include "app/commands/Report.h"
#include "core/base/Text.h"

namespace sough {
namespace {

Report jsonOf(const ExportReport &report)
{
    Report files = Report::array();
    for (const ExportedFile &file : report.files) {
        files.push_back({{"path", file.path.string()},
                         {"duration", file.durationSeconds},
                         {"peak_db", rounded(file.peakDb, 2)},
                         {"lufs", rounded(file.lufs, 2)},
                         {"clipped_samples", file.clippedSamples}});
    }
    Report json{{"duration", report.durationSeconds},
                {"channels", report.channelCount},
                {"rate", report.rateHz},
                {"peak_db", rounded(report.peakDb, 2)},
                {"lufs", rounded(report.lufs, 2)},
                {"clipped_samples", report.clippedSamples},
                {"files", files}};
    if (!report.fit.snrDb.empty()) {
        json["iterations"] = report.fit.iterations;
        for (const auto &[name, snrDb] : report.fit.snrDb) {
            json["snr_db"][name] = rounded(snrDb, 2);
        }
    }
    return json;
}

void printSummary(const ExportReport &report)
{
    clearProgress();
    for (const ExportedFile &file : report.files) {
        std::cout << file.path.string() << ": " << formatNumber(file.durationSeconds, 3) << " s, "
                  << report.channelCount << (report.channelCount == 1 ? " channel, " : " channels, ") << report.rateHz
                  << " Hz, peak " << formatNumber(file.peakDb, 1) << " dB, " << formatNumber(file.lufs, 1) << " LUFS, "
                  << file.clippedSamples << " samples clipped\n";
    }
    if (!report.fit.snrDb.empty()) {
        std::cout << "The statistics are met to " << formatNumber(report.fit.worstDb(), 1) << " dB or better, after "
                  << report.fit.iterations << " iterations\n";
    }
}

} // namespace

void run(RenderCommand command)
{
    ExportSettings &settings = command.settings;
    command.scene.load.onRead = [&](const std::filesystem::path &path) { settings.inputs.push_back(path); };
    for (const std::optional<std::string> &file : {command.scene.hrtf, command.scene.layout}) {
        settings.inputs.emplace_back(file.value_or(""));
    }
    // This is better found before a long analysis than after.
    checkRenderEnd(settings.startSeconds + settings.durationSeconds, command.output);
    const Scene scene = loadChoice(
        command.scene,
        {.startSeconds = settings.startSeconds, .durationSeconds = settings.durationSeconds, .loops = settings.loop});
    const ExportReport report =
        exportScene(scene, settings, command.output, consoleProgress("Rendering"), printWarning);
    if (command.json) {
        printJson(jsonOf(report));
    } else {
        printSummary(report);
    }
}

} // namespace sough
