#include "core/io/Export.h"

#include "core/base/Limits.h"
#include "core/base/Text.h"
#include "core/io/AudioWriter.h"
#include "core/io/Files.h"
#include "core/io/LoudnessMeter.h"
#include "core/io/OutputFolder.h"
#include "core/io/SofaFile.h"
#include "core/render/Preparation.h"
#include "core/render/offline/LoopRender.h"
#include "core/scene/Repeats.h"

#include <list>

namespace sough {
namespace {

namespace fs = std::filesystem;

std::string numbered(std::size_t number, std::size_t count)
{
    const std::string digits = std::to_string(number);
    return std::string(std::max<std::size_t>(std::to_string(count).size(), 2) - digits.size(), '0') + digits;
}

/// A name that is safe as part of a file's name on any system.
std::string tamed(std::string_view name)
{
    std::size_t length = std::min<std::size_t>(name.size(), 100);
    while (length < name.size() && length > 0 && (name[length] & 0xC0) == 0x80) {
        --length;
    }
    std::string tame(trimmed(name.substr(0, length)));
    std::ranges::replace_if(
        tame,
        [](char letter) {
            return static_cast<unsigned char>(letter) < ' ' ||
                   std::string_view("/\\:*?\"<>|").find(letter) != std::string_view::npos;
        },
        '_');
    return tame.empty() ? "source" : tame;
}

Fit renderScaled(const RenderJob &job, bool loop, double gainDb, const SampleSink &sink, const Progress &progress)
{
    const float gain = static_cast<float>(amplitudeFromDb(gainDb));
    const SampleSink scaled = [&](std::span<float> samples) {
        std::ranges::for_each(samples, [gain](float &sample) { sample *= gain; });
        sink(samples);
    };
    return (loop ? renderLoop : renderOffline)(job, scaled, progress);
}

/// The gain that brings the mix to a loudness, or nothing if it is silent.
std::optional<double> normalisingGainDb(const RenderJob &job, bool loop, double lufs, const Progress &progress)
{
    double gainDb = 0;
    // The standard's gate hides all under -70 LUFS, so a very quiet mix is raised and measured again.
    for (int attempt = 0; attempt < 2; ++attempt) {
        LoudnessMeter meter(job.setup->layout, job.setup->settings.rateHz);
        renderScaled(job, loop, gainDb, [&](std::span<float> samples) { meter.add(samples); }, progress);
        const double measured = meter.finishLufs();
        if (measured > -55 || (attempt > 0 && measured > kSilenceDb)) {
            return gainDb + lufs - measured;
        }
        gainDb = -meter.peakDb();
    }
    return std::nullopt;
}

ExportedFile writeFile(AtomicFile &file, const AudioFormat &format, const RenderJob &job, double gainDb,
                       const Progress &progress, Fit &fit)
{
    AudioWriter writer(file, format, job.firstFrame);
    LoudnessMeter meter(format.layout, format.rateHz);
    const SampleSink sink = [&](std::span<float> samples) {
        meter.add(samples);
        writer.write(samples);
    };
    fit.include(renderScaled(job, format.loops, gainDb, sink, progress));
    writer.finish();
    return {.path = file.target(),
            .durationSeconds = static_cast<double>(format.frames) / format.rateHz,
            .peakDb = meter.peakDb(),
            .lufs = meter.finishLufs(),
            .clippedSamples = writer.clippedSamples()};
}

ScenePtr variationOf(const Scene &scene, const ExportSettings &settings, std::size_t number)
{
    const std::shared_ptr<Scene> variation = std::make_shared<Scene>(scene);
    variation->seed += number;
    if (settings.variationAmount > 0) {
        for (Source &source : variation->sources.toChange()) {
            Source varied = source;
            varyBy(varied, settings.variationAmount);
            if (source.sound && sourceProblem(varied, scene.seed).empty()) {
                source = std::move(varied);
            }
        }
    }
    return variation;
}

void addToReport(const ExportedFile &file, ExportReport &report, const WarningSink &warnings)
{
    report.files.push_back(file);
    report.durationSeconds = std::max(report.durationSeconds, file.durationSeconds);
    report.peakDb = std::max(report.peakDb, file.peakDb);
    report.lufs = std::max(report.lufs, file.lufs);
    report.clippedSamples += file.clippedSamples;
    const std::string peak = "the peak is " + formatNumber(file.peakDb, 1) + " dB over full scale";
    if (file.clippedSamples > 0) {
        warn(warnings, file.path.string() + ": " + std::to_string(file.clippedSamples) + " samples clipped, as " +
                           peak + "; lower the gain, normalise, or write float samples");
    } else if (file.peakDb > 0) {
        warn(warnings, file.path.string() + ": " + peak + "; float samples keep that, but it will clip when played");
    }
}

} // namespace

std::vector<fs::path> exportPaths(const Scene &scene, const ExportSettings &settings, const fs::path &output)
{
    std::vector<fs::path> paths;
    const std::size_t variations = static_cast<std::size_t>(settings.variations);
    for (std::size_t variation = 1; variation <= std::max<std::size_t>(variations, 1); ++variation) {
        const std::string suffix = variations > 0 ? numbered(variation, variations).insert(0, 1, '-') : "";
        if (!settings.stems) {
            paths.push_back(output.parent_path() / (output.stem().string() + suffix + output.extension().string()));
        }
        for (std::size_t index = 0; settings.stems && index < scene.sources.size(); ++index) {
            paths.push_back(output /
                            (numbered(index + 1, scene.sources.size()) + "-" + tamed(scene.sources[index].name) +
                             suffix + "." + std::string(kContainerNames.of(settings.stemContainer))));
        }
    }
    return paths;
}

void checkRenderEnd(double endSeconds, const fs::path &output)
{
    if (endSeconds > kMaxRenderSeconds) {
        throw Error(output, "the render would pass the limit of 24 hours");
    }
}

AudioFormat exportFormat(const Scene &scene, const ExportSettings &settings, const fs::path &output)
{
    for (const Source &source : scene.sources) {
        if (const std::string *const missing = source.missingOrigin(); missing != nullptr && !source.mute) {
            throw Error(*missing, "it is missing; relink, mute or delete the source " + inQuotes(source.name));
        }
    }
    const double endSeconds =
        settings.durationSeconds > 0 ? settings.startSeconds + settings.durationSeconds : scene.lengthSeconds();
    checkRenderEnd(endSeconds, output);
    const auto frames = [&](double seconds) { return std::llround(seconds * settings.render.rateHz); };
    if (endSeconds <= settings.startSeconds || (settings.stems && scene.sources.empty())) {
        throw Error(output, scene.sources.empty()
                                ? "nothing to render: the scene has no sources"
                                : "nothing to render: the input ends at " + formatNumber(endSeconds, 3) + " s");
    }
    const std::int64_t count = settings.durationSeconds > 0 ? frames(settings.durationSeconds)
                                                            : frames(endSeconds) - frames(settings.startSeconds);
    return {.container = settings.stems ? settings.stemContainer : containerFor(output),
            .samples = settings.samples,
            .rateHz = settings.render.rateHz,
            .layout = scene.layout,
            .frames = std::max<std::int64_t>(count, 1),
            .loops = settings.loop};
}

ExportReport exportScene(const Scene &scene, const ExportSettings &settings, const fs::path &output,
                         const Progress &progress, const WarningSink &warnings)
{
    AudioFormat format = exportFormat(scene, settings, output);
    checkFormat(format, output, warnings);
    const std::vector<fs::path> paths = exportPaths(scene, settings, output);
    for (const fs::path &path : paths) {
        for (const fs::path &input : fs::exists(path) ? settings.inputs : std::vector<fs::path>()) {
            requireDistinct(path, input);
        }
    }
    RenderSettings render = settings.render;
    render.engine = settings.stems ? EngineKind::PerSource : render.engine;
    RenderJob job{.setup = makeRenderSetup(scene.layout, scene.hrtf, render),
                  .scene = nullptr,
                  .firstFrame = std::llround(settings.startSeconds * render.rateHz),
                  .frameCount = format.frames,
                  .onlyId = std::nullopt,
                  .threads = settings.threads};
    ExportReport report;

    report.channelCount = format.layout.channelCount();
    report.rateHz = format.rateHz;

    const std::unique_ptr<OutputFolder> folder = settings.stems ? std::make_unique<OutputFolder>(output) : nullptr;
    std::list<AtomicFile> files;
    const std::size_t filesPerVariation = settings.stems ? scene.sources.size() : 1;
    const double share = 1 / static_cast<double>(paths.size());
    double gainDb = 0;
    std::unique_ptr<Preparation> preparation;
    for (std::size_t index = 0; index < paths.size(); ++index) {
        AtomicFile &file = files.emplace_back(paths[index]);
        Progress step = progress.part(static_cast<double>(index) * share, static_cast<double>(index + 1) * share);
        if (index % filesPerVariation == 0) {
            job.scene = variationOf(scene, settings, index / filesPerVariation);
            // A stretch that varies gives each its own length.
            format = exportFormat(*job.scene, settings, output);
            checkFormat(format, output, {});
            job.frameCount = format.frames;
            preparation = std::make_unique<Preparation>(*job.scene);
            job.onlyId.reset();
            if (settings.normaliseLufs) {
                const std::optional<double> found =
                    normalisingGainDb(job, settings.loop, *settings.normaliseLufs, step.part(0, 0.5));
                if (!found) {
                    warn(warnings, paths[index].string() + ": it is silent, so it was not normalised");
                }
                gainDb = found.value_or(0);
                step = step.part(0.5, 1);
            }
        }
        if (settings.stems) {
            job.onlyId = scene.sources[index % filesPerVariation].id;
        }
        addToReport(writeFile(file, format, job, gainDb, step, report.fit), report, warnings);
        file.close();
    }
    progress.report(1);
    std::ranges::for_each(files, &AtomicFile::commit);
    return report;
}

} // namespace sough
