#include "core/models/envelope/EnvelopeAnalysis.h"

#include "core/dsp/Windows.h"
#include "core/models/BandScan.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/models/envelope/WindowChoice.h"

#include <numeric>

namespace sough {
namespace {

constexpr std::size_t kTrueWindowFrames = 8192;

using BandSums = std::array<double, kBandCount>;

/// A short window leaks a strong band into its weak neighbours. This gives each band the share of the whole that a long
/// window finds in it. `measured` is the sum of the envelope's rows.
void removeLeakage(Envelope &envelope, const BandSums &measured, Recording &recording, const Progress &progress)
{
    BandMeter meter = envelopeMeter(kTrueWindowFrames);
    BandSums wanted{};
    scanBands(recording, meter, kTrueWindowFrames / kOverlap, progress,
              [&](std::span<const float> row) { std::ranges::transform(wanted, row, wanted.begin(), std::plus()); });
    const double scale =
        std::accumulate(measured.begin(), measured.end(), 0.0) / std::accumulate(wanted.begin(), wanted.end(), 1e-30);
    BandValues gainsDb{};
    std::ranges::transform(wanted, measured, gainsDb.begin(), [scale](double sum, double leaky) {
        return static_cast<float>(leaky > 0 ? dbFromPower(scale * sum / leaky) : 0);
    });
    for (std::size_t row = 0; row < envelope.rowCount(); ++row) {
        envelope.setRow(row, envelope.row(row).raised(gainsDb));
    }
}

} // namespace

SoundPtr analyseEnvelope(Recording &recording, const AnalysisSettings &settings, const Progress &progress)
{
    const double choosing = settings.windowFrames == 0 ? 1.0 / 3 : 0;
    const std::size_t windowFrames =
        settings.windowFrames == 0 ? chooseWindowFrames(recording, progress.part(0, choosing)) : settings.windowFrames;
    const std::size_t hopFrames = settings.hopFrames == 0 ? windowFrames / kOverlap : settings.hopFrames;

    BandMeter meter = envelopeMeter(windowFrames);

    Envelope envelope(static_cast<double>(hopFrames) / kReferenceRateHz, 0);
    BandSums sums{};
    const ScanSummary summary =
        scanBands(recording, meter, hopFrames, progress.part(choosing, 1 - choosing), [&](std::span<const float> row) {
            BandValues powers{};
            std::ranges::copy(row, powers.begin());
            std::ranges::transform(sums, row, sums.begin(), std::plus());
            envelope.append(LevelRow::fromPowers(powers));
        });
    envelope.setDuration(static_cast<double>(summary.frames) / kReferenceRateHz);
    if (settings.windowFrames == 0 && windowFrames < kTrueWindowFrames) {
        removeLeakage(envelope, sums, recording, progress.part(1 - choosing, 1));
    }
    return std::make_shared<EnvelopeSound>(std::move(envelope), summary.stereoCorrelation);
}

} // namespace sough
