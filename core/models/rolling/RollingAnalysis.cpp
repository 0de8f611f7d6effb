#include "core/models/rolling/RollingAnalysis.h"

#include "core/base/Error.h"
#include "core/dsp/Averages.h"
#include "core/dsp/FlushDenormals.h"
#include "core/models/SlidingView.h"
#include "core/models/rolling/ContactFit.h"
#include "core/models/rolling/RollingSound.h"

#include <numeric>

namespace sough {
namespace {

static_assert(AnalysisSettings::kHighestLpcOrder <= BandFilter::kHighestOrder);

/// Sound that no contact would own gets one for itself, unless it is this share of the mean power, 25 dB under it.
constexpr double kNegligibleShare = 3e-3;
/// More would lift what the filters were right to leave out.
constexpr float kMostSurfaceDb = 30;

Channels readAll(Recording &recording, SlidingView &view, const Progress &progress)
{
    constexpr std::int64_t kBlockFrames = 65536;
    const double mostSamples = RollingSound::kLongestSeconds * kReferenceRateHz *
                               static_cast<double>(std::min<std::size_t>(recording.channelCount(), 2));
    Channels channels(recording.channelCount());
    for (std::int64_t first = 0; !view.ended() || first < view.framesRead(); first += kBlockFrames) {
        progress.report(0);
        view.moveTo(first, kBlockFrames);
        if (static_cast<double>(std::max(view.framesRead(), recording.expectedFrames() - kReferenceRateHz)) *
                static_cast<double>(channels.size()) >
            mostSamples) {
            throw Error("the model \"rolling\" takes at most 10 minutes of one or two channels; choose a part or one "
                        "channel, or use the model \"layered\"");
        }
        for (std::size_t index = 0; index < channels.size(); ++index) {
            const std::span<const float> block =
                view.channel(index).first(std::min(kBlockFrames, view.framesRead() - first));
            channels[index].insert(channels[index].end(), block.begin(), block.end());
        }
    }
    return channels;
}

double meanPower(const Channels &channels, std::size_t first, std::size_t end) noexcept
{
    double sum = 0;
    for (const std::vector<float> &channel : channels) {
        const std::span<const float> part = std::span(channel).first(std::min(end, channel.size())).subspan(first);
        sum += energyOf(part);
    }
    return sum / static_cast<double>(end - first);
}

/// From each contact to the next: equation 6. Where that is too long, or before the first, what sounds is kept as well.
std::vector<Segment> segmentsOf(const Channels &channels, std::vector<std::size_t> onsets)
{
    constexpr std::size_t kShortestFrames = 48;
    const std::size_t frames = channels[0].size();
    const double negligible = kNegligibleShare * meanPower(channels, 0, frames);
    onsets.push_back(frames + (kDecimations[0] - frames % kDecimations[0]) % kDecimations[0]);
    std::vector<Segment> segments;
    for (std::size_t index = 0, first = 0; index < onsets.size(); first = onsets[index++]) {
        for (bool struck = index > 0; first < onsets[index]; struck = false) {
            const std::size_t end = std::min(onsets[index], first + ContactModel::kLongestFrames);
            if (struck || (end - first >= kShortestFrames && meanPower(channels, first, end) > negligible)) {
                segments.push_back({.first = first, .end = end});
            }
            first = end;
        }
    }
    return segments;
}

/// Contacts are played with random signs, so their power spectra add.
std::shared_ptr<const Surface> fitSurface(const Channels &channels, std::span<const double> contactPowers)
{
    Spectra spectra;
    std::vector<double> recorded(contactPowers.size());
    for (const std::vector<float> &channel : channels) {
        spectra.addLongPowers(channel, recorded);
    }
    std::ranges::for_each(recorded, [&](double &power) { power /= static_cast<double>(channels.size()); });
    const GainCurve curve(Surface::kKnots, Surface::positionOf, recorded.size());
    Surface surface;
    std::ranges::copy(curve.fitDb(contactPowers, curve.gather(recorded), kMostSurfaceDb), surface.gainsDb.begin());
    return std::make_shared<const Surface>(surface);
}

std::vector<ShapePtr> refinedShapes(const Channels &channels, const std::vector<Segment> &segments,
                                    const LpcOrders &orders, const Progress &progress)
{
    const double count = static_cast<double>(segments.size());
    ContactSynthesiser synthesiser;
    ContactFitter fitter(channels, orders, synthesiser);
    std::vector<ContactModel> models;
    std::vector<std::vector<float>> waveforms;
    std::vector<double> powers(ContactSynthesiser::kSurfaceBins);
    for (const Segment &segment : segments) {
        progress.report(0.7 * static_cast<double>(models.size()) / count);
        synthesiser.addPowers(waveforms.emplace_back(synthesiser.bare(models.emplace_back(fitter.fit(segment)))),
                              powers);
    }
    const std::shared_ptr<const Surface> surface = fitSurface(channels, powers);
    std::vector<ShapePtr> shapes(models.size());
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        progress.report(0.7 + 0.3 * static_cast<double>(index) / count);
        models[index].surface = surface;
        shapes[index] = synthesiser.shape(std::move(models[index]), std::move(waveforms[index]));
    }
    return shapes;
}

std::vector<ShapePtr> publishedShapes(const Channels &channels, const std::vector<Segment> &segments,
                                      const LpcOrders &orders, const Progress &progress)
{
    ContactSynthesiser synthesiser;
    Spectra spectra;
    std::vector<ShapePtr> shapes;
    for (const Segment &segment : segments) {
        progress.report(static_cast<double>(shapes.size()) / static_cast<double>(segments.size()));
        shapes.push_back(synthesiser.shape(fitAsPublished(channels, segment, orders, spectra)));
    }
    return shapes;
}

} // namespace

SoundPtr analyseRolling(Recording &recording, const AnalysisSettings &settings, const Progress &progress)
{
    [[maybe_unused]] const FlushDenormals flush;
    const bool published = settings.variantAmong(kRollingVariants) == 1;
    SlidingView view(recording, 0);
    const Channels channels = readAll(recording, view, progress);
    const FoundContacts found = findContacts(
        channels, {.cutoffHz = settings.cutoffHz, .thresholdDb = settings.thresholdDb, .published = published},
        progress.part(0, 0.25));
    if (found.frames.empty()) {
        throw Error(std::string("no contacts were found, so it is not a rolling sound; try ") +
                    (settings.thresholdDb > 0 ? "a lower threshold, or " : "") + "the model \"layered\"");
    }
    const std::vector<Segment> segments = segmentsOf(channels, found.frames);
    const std::vector<ShapePtr> shapes =
        (published ? publishedShapes : refinedShapes)(channels, segments, settings.lpcOrders, progress.part(0.25, 1));

    RollingData data{.durationSeconds = static_cast<double>(channels[0].size()) / kReferenceRateHz,
                     .stereoCorrelation = view.stereoCorrelation(),
                     .detection = {.cutoffHz = found.cutoffHz, .thresholdDb = found.thresholdDb}};
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        const ContactShape &shape = *shapes[index];
        data.contacts.push_back({.seconds = static_cast<double>(segments[index].first) / kReferenceRateHz,
                                 .shape = shapes[index],
                                 .gain = shape.energy > 0 ? std::sqrt(shape.model.energy() / shape.energy) : 1});
    }
    return RollingSound::make(std::move(data));
}

} // namespace sough
