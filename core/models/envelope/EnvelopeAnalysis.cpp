#include "core/models/envelope/EnvelopeAnalysis.h"

#include "core/dsp/Windows.h"
#include "core/models/BandScan.h"
#include "core/models/envelope/EnvelopeSound.h"
#include "core/models/envelope/WindowChoice.h"

namespace sough {

SoundPtr analyseEnvelope(Recording &recording, const AnalysisSettings &settings, const Progress &progress)
{
    const double choosing = settings.windowFrames == 0 ? 0.5 : 0;
    const std::size_t windowFrames =
        settings.windowFrames == 0 ? chooseWindowFrames(recording, progress.part(0, choosing)) : settings.windowFrames;
    const std::size_t hopFrames = settings.hopFrames == 0 ? windowFrames / kOverlap : settings.hopFrames;

    // With infrasound gone, what a window shows below 20 Hz has leaked there from the lowest band.
    std::vector<double> edgesHz = bandEdgesHz();
    edgesHz.front() = 0;
    BandMeter meter(hannWindow(windowFrames), edgesHz);

    Envelope envelope(static_cast<double>(hopFrames) / kReferenceRateHz, 0);
    const ScanSummary summary =
        scanBands(recording, meter, hopFrames, progress.part(choosing, 1), [&](std::span<const float> row) {
            BandValues powers{};
            std::ranges::copy(row, powers.begin());
            envelope.append(LevelRow::fromPowers(powers));
        });
    envelope.setDuration(static_cast<double>(summary.frames) / kReferenceRateHz);
    return std::make_shared<EnvelopeSound>(std::move(envelope), summary.stereoCorrelation);
}

} // namespace sough
