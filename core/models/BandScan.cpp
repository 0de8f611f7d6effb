#include "core/models/BandScan.h"

#include "core/dsp/FlushDenormals.h"
#include "core/dsp/Windows.h"
#include "core/models/SlidingView.h"

#include <algorithm>

namespace sough {

std::vector<double> envelopeEdgesHz(std::size_t bandCount)
{
    // With infrasound gone, what a window shows below 20 Hz has leaked there from the lowest band.
    std::vector<double> edgesHz = bandEdgesHz(bandCount);
    edgesHz.front() = 0;
    return edgesHz;
}

BandMeter envelopeMeter(std::size_t windowFrames, std::size_t bandCount)
{
    return {hannWindow(windowFrames), envelopeEdgesHz(bandCount)};
}

ScanSummary scanBands(Recording &recording, BandMeter &meter, std::size_t hopFrames, const Progress &progress,
                      const std::function<void(std::span<const float>)> &onRow)
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::int64_t window = static_cast<std::int64_t>(meter.windowFrames());
    const std::int64_t hop = static_cast<std::int64_t>(hopFrames);
    const double expectedFrames = static_cast<double>(std::max<std::int64_t>(recording.expectedFrames(), 1));
    SlidingView view(recording, -window);
    std::vector<float> powers(meter.bandCount());
    for (std::int64_t centre = 0;; centre += hop) {
        // The last row may lie past the end, where a window would see nothing. It looks at the end instead.
        view.moveTo(std::max<std::int64_t>(centre - hop, 0) - window / 2, meter.windowFrames() + hopFrames + 1);
        const bool last = view.ended() && centre >= view.framesRead();
        const std::int64_t start = (last ? view.framesRead() : centre) - window / 2;
        view.moveTo(start, meter.windowFrames());

        std::ranges::fill(powers, 0.0F);
        for (std::size_t channel = 0; channel < recording.channelCount(); ++channel) {
            meter.add(view.channel(channel), static_cast<std::size_t>(std::max<std::int64_t>(-start, 0)),
                      static_cast<std::size_t>(std::min(view.framesRead() - start, window)),
                      1 / static_cast<float>(recording.channelCount()), powers);
        }
        onRow(powers);
        if (last) {
            return {.frames = view.framesRead(), .stereoCorrelation = view.stereoCorrelation()};
        }
        if (centre / hop % 256 == 0) {
            progress.report(std::min(static_cast<double>(centre) / expectedFrames, 1.0));
        }
    }
}

} // namespace sough
