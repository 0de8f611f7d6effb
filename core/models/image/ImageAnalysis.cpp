#include "core/models/image/ImageAnalysis.h"

#include "core/dsp/FlushDenormals.h"
#include "core/models/image/CovarianceSmoother.h"
#include "core/models/image/EventLocator.h"

namespace sough {
namespace {

constexpr std::int64_t kRowFrames = Image::kHopFrames;
/// A row's events lie within half a row of it, or a whole one at the ends.
constexpr std::int64_t kViewReachFrames = EventLocator::kMarginFrames + kRowFrames;

std::vector<CovarianceSmoother> smoothersFor(std::size_t channelCount)
{
    std::vector<CovarianceSmoother> smoothers;
    const std::vector<double> edgesHz = bandEdgesHz();
    smoothers.reserve(kBandCount);
    for (std::size_t band = 0; band < kBandCount; ++band) {
        smoothers.emplace_back(channelCount, 2 * (edgesHz[band + 1] - edgesHz[band]) * Image::kHopSeconds);
    }
    return smoothers;
}

/// Measures the rows of a recording one after another.
class RowMeter {
public:
    RowMeter(Recording &channels, const Layers &layers, EventLocator &events)
        : m_bed(layers.bed),
          m_whole(withoutTones(layers).flattened()),
          m_events(events),
          m_view(channels, -kViewReachFrames),
          m_spectra(channels.channelCount(), Image::kHopFrames)
    {
    }

    /// Adds each band's covariance. It counts less where events cover the bed, so that those do not drag it along.
    void measure(std::int64_t row, std::span<Covariance> bands)
    {
        const std::int64_t viewFrame = row * kRowFrames - kViewReachFrames;
        m_view.moveTo(viewFrame, 2 * kViewReachFrames);
        m_events.addShortEvents(m_view, viewFrame, row * kRowFrames + kRowFrames / 2);
        for (const std::int64_t centre : {kViewReachFrames - kRowFrames / 4, kViewReachFrames + kRowFrames / 4}) {
            const double seconds = static_cast<double>(viewFrame + centre) / kReferenceRateHz;
            m_spectra.measure(m_view, static_cast<std::size_t>(centre));
            m_events.addPartials(m_spectra, seconds);
            const double reachSeconds = 0.55 * Image::kHopSeconds;
            const BandValues bed = m_bed.meanPowers(seconds - reachSeconds, seconds + reachSeconds);
            const BandValues whole = m_whole.meanPowers(seconds - reachSeconds, seconds + reachSeconds);
            for (std::size_t band = 0; band < kBandCount; ++band) {
                const double share = whole[band] > bed[band] ? std::max(bed[band] / whole[band], 1e-3F) : 1;
                m_spectra.addBins(m_spectra.firstBinOf(band), m_spectra.firstBinOf(band + 1), share * share,
                                  bands[band]);
            }
        }
    }

private:
    /// Tones are taken out bin by bin.
    static Layers withoutTones(Layers layers)
    {
        std::vector<Partial> trains;
        std::ranges::copy_if(layers.partials.all(), std::back_inserter(trains), &Partial::isTrain);
        layers.partials = Partials(std::move(trains));
        layers.colourDb.reset();
        return layers;
    }

    const Envelope &m_bed;
    Envelope m_whole;
    EventLocator &m_events;
    SlidingView m_view;
    ChannelSpectra m_spectra;
};

/// Within 0.1 dB of the middle, and with a correlation over 0.99.
bool isCentred(Bearing bearing) noexcept
{
    return std::abs(bearing.x) < 0.012F && bearing.y > 0.99F;
}

} // namespace

SoundPtr withImageOf(const Recording &recording, SoundPtr sound, const Progress &progress)
{
    const bool suits = sound->hasEditableLayers() && recording.picture().speakers.size() <= Image::kMostSeats;
    const std::unique_ptr<Recording> channels = suits ? recording.openPicture() : nullptr;
    if (!channels) {
        return sound;
    }
    [[maybe_unused]] const FlushDenormals flush;
    Layers layers = sound->layers();
    Locator locator(recording.picture());
    EventLocator events(sound->layers(), locator, channels->channelCount());
    RowMeter meter(*channels, sound->layers(), events);
    std::vector<CovarianceSmoother> smoothers = smoothersFor(channels->channelCount());
    std::vector<Covariance> bands(kBandCount, Covariance(channels->channelCount()));
    layers.image = Image(locator.shape(), sound->durationSeconds());

    const std::size_t rowCount = Envelope::rowsFor(Image::kHopSeconds, sound->durationSeconds());
    double power = 0;
    double powerOffCentre = 0;
    for (std::size_t row = 0; row < rowCount + CovarianceSmoother::kReachRows; ++row) {
        std::ranges::for_each(bands, &Covariance::clear);
        if (row < rowCount) {
            progress.report(static_cast<double>(row) / static_cast<double>(rowCount));
            meter.measure(static_cast<std::int64_t>(row), bands);
        }
        Image::Row bearings{};
        for (std::size_t band = 0; band < kBandCount; ++band) {
            CovarianceSmoother &smoother = smoothers[band];
            smoother.push(bands[band]);
            if (const double own = smoother.middle().power(); row >= CovarianceSmoother::kReachRows) {
                bearings[band] = locator.locateNoise(smoother.estimate(), band, own);
                power += own;
                powerOffCentre += isCentred(bearings[band]) ? 0 : own;
            }
        }
        if (row >= CovarianceSmoother::kReachRows) {
            layers.image.append(bearings);
        }
    }
    // Two channels that are alike, but for dither or what a codec adds 60 dB down, are mono.
    if (powerOffCentre <= 1e-6 * power) {
        return sound;
    }
    layers.image.setSeats(locator.seats());
    events.finish(layers);
    return sound->withLayers(std::move(layers));
}

} // namespace sough
