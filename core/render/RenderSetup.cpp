#include "core/render/RenderSetup.h"

#include "core/base/Error.h"
#include "core/base/Limits.h"
#include "core/dsp/Windows.h"
#include "core/models/Layers.h"

namespace sough {
namespace {

std::size_t hopFramesAt(int rateHz)
{
    if (rateHz < kMinRateHz || rateHz > kMaxRateHz) {
        throw Error("the sample rate must be from 8000 to 192000 Hz, not " + std::to_string(rateHz));
    }
    return std::size_t{1} << std::lround(std::log2(256.0 * rateHz / kReferenceRateHz));
}

const Hrtf *headFor(const Layout &layout, const Hrtf *hrtf)
{
    if (layout.kind == Layout::Kind::Binaural && hrtf == nullptr) {
        throw Error("binaural output needs a set of HRTFs");
    }
    return layout.kind == Layout::Kind::Binaural ? hrtf : nullptr;
}

} // namespace

LaneSetup::LaneSetup(std::size_t windowFrames, const std::vector<double> &edgesHz, int rateHz, const Hrtf *hrtf)
    : window(synthesisWindow(windowFrames)),
      spread(edgesHz, rateHz, windowFrames),
      head(hrtf != nullptr ? std::make_unique<Hrtf>(*hrtf, spread.binHz, spread.binCount) : nullptr)
{
}

LaneSetup::LaneSetup(const LaneSetup &like, const std::vector<double> &edgesHz, int rateHz)
    : window(like.window), spread(edgesHz, rateHz, window.size()), head(like.head)
{
}

RenderSetup::RenderSetup(Layout outputLayout, RenderSettings renderSettings, const Hrtf *hrtf)
    : layout(std::move(outputLayout)),
      settings(renderSettings),
      hopFrames(hopFramesAt(settings.rateHz)),
      panner(layout.kind == Layout::Kind::Binaural ? nullptr : makePanner(layout)),
      standard(kOverlap * hopFrames, bandEdgesHz(), settings.rateHz, headFor(layout, hrtf)),
      fine(standard, bandEdgesHz(kBandCount, kFineParts), settings.rateHz),
      low(kLongLaneFactor * kOverlap * hopFrames, bandEdgesHz(kMostLongBands, kFineParts), settings.rateHz,
          headFor(layout, hrtf))
{
}

} // namespace sough
