#pragma once

#include "core/base/Progress.h"
#include "core/dsp/BandMeter.h"
#include "core/dsp/ErbBands.h"
#include "core/models/Recording.h"

namespace sough {

struct ScanSummary {
    std::int64_t frames = 0;
    /// 1 unless there are two channels and both sound.
    double stereoCorrelation = 1;
};

/// The edges of the lowest bands, as a recording is measured.
std::vector<double> envelopeEdgesHz(std::size_t bandCount = kBandCount);
/// Measures the lowest `bandCount` bands through a Hann window.
BandMeter envelopeMeter(std::size_t windowFrames, std::size_t bandCount = kBandCount);

/// Streams a recording from its start through `meter`, without its infrasound. `onRow` receives the band powers of a
/// window centred on each hop, up to the first at or past the end, averaged over the channels.
ScanSummary scanBands(Recording &recording, BandMeter &meter, std::size_t hopFrames, const Progress &progress,
                      const std::function<void(std::span<const float>)> &onRow);

} // namespace sough
