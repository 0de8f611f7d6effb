#include "core/edit/Spectrogram.h"

#include "core/dsp/BandMeter.h"
#include "core/dsp/Windows.h"
#include "core/render/Renderer.h"

#include <bit>

namespace sough {
namespace {

/// Fills the samples of one channel from a frame on.
using SampleReader = std::function<void(std::int64_t frame, std::size_t channel, std::span<float>)>;

Spectrogram measure(const SampleReader &read, std::size_t channelCount, const SpectrogramFrame &frame,
                    const Progress &progress)
{
    const double stepFrames =
        (frame.untilSeconds - frame.fromSeconds) * kReferenceRateHz / static_cast<double>(frame.columnCount);
    // Zooming in trades detail in frequency for detail in time.
    const std::size_t windowFrames = std::bit_ceil(static_cast<std::size_t>(std::clamp(8 * stepFrames, 256.0, 2048.0)));
    BandMeter meter(hannWindow(windowFrames), bandEdgesHz(kBandCount, Spectrogram::kPartsPerBand));
    Spectrogram result{.frame = frame, .levelsDb = std::vector<float>(frame.columnCount * Spectrogram::kRowCount)};
    std::vector<std::vector<float>> windows(channelCount, std::vector<float>(windowFrames));
    const float weight = static_cast<float>(Spectrogram::kPartsPerBand) / static_cast<float>(channelCount);
    std::int64_t end = std::numeric_limits<std::int32_t>::min();
    for (std::size_t column = 0; column < frame.columnCount; ++column) {
        const std::int64_t first =
            std::llround(frame.fromSeconds * kReferenceRateHz + (static_cast<double>(column) + 0.5) * stepFrames -
                         static_cast<double>(windowFrames) / 2);
        const std::int64_t kept = std::max<std::int64_t>(end - first, 0);
        const std::span<float> levels =
            std::span(result.levelsDb).subspan(column * Spectrogram::kRowCount, Spectrogram::kRowCount);
        for (std::size_t channel = 0; channel < channelCount; ++channel) {
            std::vector<float> &window = windows[channel];
            std::ranges::rotate(window, window.end() - kept);
            read(first + kept, channel, std::span(window).subspan(kept));
            meter.add(window, 0, windowFrames, weight, levels);
        }
        end = first + static_cast<std::int64_t>(windowFrames);
        for (float &level : levels) {
            level = static_cast<float>(dbFromPower(level));
        }
        progress.report(static_cast<double>(column) / static_cast<double>(frame.columnCount));
    }
    return result;
}

} // namespace

Spectrogram Spectrogram::of(const WaveformPtr &waveform, const SpectrogramFrame &frame, const Progress &progress)
{
    const SampleReader read = [&](std::int64_t first, std::size_t channel, std::span<float> samples) {
        for (float &sample : samples) {
            sample = waveform->sample(first++, channel);
        }
    };
    return measure(read, waveform->channelCount, frame, progress);
}

Spectrogram Spectrogram::of(const SoundPtr &sound, const SpectrogramFrame &frame, const Progress &progress)
{
    const RenderSetupPtr mono = std::make_shared<RenderSetup>(Layout::named("mono"), RenderSettings{});
    Renderer renderer(mono, std::make_shared<Scene>(loneScene(sound)));
    const SampleReader read = [&](std::int64_t first, std::size_t /*channel*/, std::span<float> samples) {
        const std::int64_t early = std::clamp<std::int64_t>(-first, 0, std::ssize(samples));
        std::ranges::fill(samples.first(early), 0.0F);
        if (renderer.position() != first + early) {
            renderer.seek(first + early);
        }
        renderer.render(samples.subspan(early));
    };
    return measure(read, 1, frame, progress);
}

double Spectrogram::levelDbAt(double seconds, double band) const noexcept
{
    const double along = (seconds - frame.fromSeconds) / (frame.untilSeconds - frame.fromSeconds);
    if (levelsDb.empty() || along < 0 || along >= 1 || band < 0 || band >= kBandCount) {
        return kSilenceDb;
    }
    return levelsDb[static_cast<std::size_t>(along * static_cast<double>(frame.columnCount)) * kRowCount +
                    static_cast<std::size_t>(band * kPartsPerBand)];
}

} // namespace sough
