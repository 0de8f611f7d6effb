#include "core/models/usable/LevelContour.h"

#include "core/dsp/Averages.h"
#include "core/dsp/FlushDenormals.h"
#include "core/dsp/HighPass.h"
#include "core/dsp/Units.h"

namespace sough {
namespace {

constexpr std::size_t kCellFrames = kReferenceRateHz / 100;
constexpr std::size_t kCellsInBlock = 32;

/// Adds each cell's share to the last of `powers`.
void addCellPowers(std::span<const float> samples, double share, std::vector<float> &powers)
{
    const std::size_t cells = samples.size() / kCellFrames;
    for (std::size_t cell = 0; cell < cells; ++cell) {
        powers[powers.size() - cells + cell] +=
            static_cast<float>(share * energyOf(samples.subspan(cell * kCellFrames, kCellFrames)) / kCellFrames);
    }
}

std::vector<float> withoutCellMeans(std::vector<float> samples)
{
    for (std::size_t first = 0; first < samples.size(); first += kCellFrames) {
        const std::span<float> cell = std::span(samples).subspan(first, kCellFrames);
        std::ranges::for_each(cell, [mean = static_cast<float>(meanOf(cell))](float &sample) { sample -= mean; });
    }
    return samples;
}

} // namespace

LevelContour measureContour(Recording &recording, const Progress &progress)
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::size_t channels = recording.channelCount();
    const double share = 1 / static_cast<double>(channels);
    std::vector<HighPass> broadFilters(channels, HighPass(100));
    std::vector<HighPass> highFilters(channels, HighPass(2000));
    std::vector<float> block(kCellsInBlock * kCellFrames * channels);
    LevelContour contour;
    std::size_t framesRead = 0;
    recording.rewind();
    while (const std::size_t frames = recording.read(block)) {
        framesRead += frames;
        progress.report(
            std::min(static_cast<double>(framesRead) / static_cast<double>(recording.expectedFrames() + 1), 1.0));
        for (std::vector<float> *const powers : {&contour.plain, &contour.broad, &contour.high}) {
            powers->resize(framesRead / kCellFrames);
        }
        std::vector<float> samples(frames - frames % kCellFrames);
        for (std::size_t channel = 0; channel < channels && !samples.empty(); ++channel) {
            for (std::size_t frame = 0; frame < samples.size(); ++frame) {
                samples[frame] = block[frame * channels + channel];
            }
            addCellPowers(withoutCellMeans(samples), share, contour.plain);
            broadFilters[channel].process(samples);
            addCellPowers(samples, share, contour.broad);
            highFilters[channel].process(samples);
            addCellPowers(samples, share, contour.high);
        }
    }
    contour.durationSeconds = static_cast<double>(framesRead) / kReferenceRateHz;
    return contour;
}

} // namespace sough
