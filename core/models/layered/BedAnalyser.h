#pragma once

#include "core/base/Progress.h"
#include "core/models/Layers.h"
#include "core/models/Recipe.h"
#include "core/models/Recording.h"
#include "core/models/Sound.h"
#include "core/models/layered/BedSmoother.h"
#include "core/models/layered/Excerpt.h"

namespace sough {

/// Measures the bed of each excerpt in turn. A short window keeps its timing, smoothing takes away what that window
/// sees by chance, and the colour makes up for what it leaks.
class BedAnalyser {
public:
    /// A window that is asked for is used as it is, without smoothing.
    explicit BedAnalyser(const AnalysisSettings &settings);

    /// Appends the rows of the excerpt's core.
    void add(const Excerpt &excerpt);
    /// The bed and its long bands.
    Layers finish(double durationSeconds);

private:
    bool longWindowSmears(std::size_t bandCount) const;

    BandMeter m_meter;
    std::size_t m_hopFrames;
    std::optional<BedSmoother> m_smoother;
    Envelope m_envelope;
};

} // namespace sough
