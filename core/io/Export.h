#pragma once

#include "core/base/Progress.h"
#include "core/io/AudioFormat.h"
#include "core/models/texture/Take.h"
#include "core/render/RenderSetup.h"
#include "core/scene/Scene.h"

namespace sough {

/// The layout, the seed and the HRTFs are the scene's.
struct ExportSettings {
    RenderSettings render;
    SampleFormat samples = SampleFormat::Int24;
    double startSeconds = 0;
    /// 0 goes to the scene's end.
    double durationSeconds = 0;
    std::optional<double> normaliseLufs;
    /// The file joins onto itself.
    bool loop = false;
    /// A file for each source, in a folder, from the per-source engine. Normalising sets the loudness of their sum.
    bool stems = false;
    Container stemContainer = Container::Wav;
    /// More than 0 gives that many numbered files, from successive seeds.
    int variations = 0;
    /// From 0 to 1: how far the sources that have no `vary` of their own stray, as varyBy() has it.
    double variationAmount = 0;
    /// 0 is one for each core.
    unsigned threads = 0;
    /// Files that must not be overwritten.
    std::vector<std::filesystem::path> inputs;
};

struct ExportedFile {
    std::filesystem::path path;
    double durationSeconds = 0;
    double peakDb = 0;
    double lufs = 0;
    std::int64_t clippedSamples = 0;
};

/// Of several files, the duration, the peak and the loudness are the greatest and the clipped samples are all of them.
struct ExportReport {
    double durationSeconds = 0;
    std::size_t channelCount = 0;
    int rateHz = 0;
    double peakDb = kSilenceDb;
    double lufs = kSilenceDb;
    std::int64_t clippedSamples = 0;
    std::vector<ExportedFile> files;
    /// The worst among the takes of statistical textures that it played. No classes if there were none.
    Fit fit;
};

/// The files that an export would write, in order.
std::vector<std::filesystem::path> exportPaths(const Scene &scene, const ExportSettings &settings,
                                               const std::filesystem::path &output);
/// Throws Error past the limit.
void checkRenderEnd(double endSeconds, const std::filesystem::path &output);
/// What each would hold. Throws Error if there is nothing to render, or too much.
AudioFormat exportFormat(const Scene &scene, const ExportSettings &settings, const std::filesystem::path &output);

/// Writes all of the files or, on an Error or a cancellation, none.
ExportReport exportScene(const Scene &scene, const ExportSettings &settings, const std::filesystem::path &output,
                         const Progress &progress = {}, const WarningSink &warnings = {});

} // namespace sough
