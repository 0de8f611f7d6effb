#pragma once

#include "core/dsp/NoiseKernels.h"
#include "core/spatial/Hrtf.h"
#include "core/spatial/Panner.h"

namespace sough {

enum class EngineKind : std::uint8_t { Pooled, PerSource };
constexpr Names<EngineKind, 2> kEngineNames{{"pooled", "per-source"}};

struct RenderSettings {
    int rateHz = kReferenceRateHz;
    EngineKind engine = EngineKind::Pooled;
    NoiseKind noise = NoiseKind::Gaussian;
};

/// The tables of one lane: a window length and a set of bands.
struct LaneSetup {
    LaneSetup(std::size_t windowFrames, const std::vector<double> &edgesHz, int rateHz, const Hrtf *hrtf);
    /// The window and the head of another lane, with other bands over the same range.
    LaneSetup(const LaneSetup &like, const std::vector<double> &edgesHz, int rateHz);

    FloatBuffer window;
    BandSpread spread;
    /// In binaural, the head at this lane's bins.
    std::shared_ptr<const Hrtf> head;
};

/// All that renderers of one output can share. It never changes, and takes up to 0.1 s to make.
struct RenderSetup {
    /// `hrtf` is needed for binaural alone, and is not kept.
    RenderSetup(Layout outputLayout, RenderSettings renderSettings, const Hrtf *hrtf = nullptr);

    std::size_t channelCount() const noexcept { return layout.channelCount(); }
    double hopSeconds() const noexcept { return static_cast<double>(hopFrames) / settings.rateHz; }

    Layout layout;
    RenderSettings settings;
    /// Of the standard lane: a quarter of the power of two that is nearest to 21 ms.
    std::size_t hopFrames;
    /// Null in binaural.
    std::unique_ptr<const Panner> panner;
    /// The 32 bands, and the partials.
    LaneSetup standard;
    /// The 128 fine bands, for sounds with a colour, a pitch, an equaliser or a morph.
    LaneSetup fine;
    /// The lowest fine bands through a longer window, which tells them apart.
    LaneSetup low;
};

using RenderSetupPtr = std::shared_ptr<const RenderSetup>;

} // namespace sough
