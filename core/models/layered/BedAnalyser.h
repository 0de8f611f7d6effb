#pragma once

#include "core/base/Progress.h"
#include "core/dsp/ThreadPool.h"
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
    /// A window that is asked for is used as it is, without smoothing. `pool` must outlive it.
    BedAnalyser(const AnalysisSettings &settings, ThreadPool &pool);

    /// Appends the rows of the excerpt's core.
    void add(const Excerpt &excerpt);
    /// The bed and its long bands.
    Layers finish(double durationSeconds);

private:
    bool longWindowSmears(std::size_t bandCount) const;

    ThreadPool &m_pool;
    std::size_t m_windowFrames;
    std::deque<BandMeter> m_meters;
    std::size_t m_hopFrames;
    std::optional<BedSmoother> m_smoother;
    Envelope m_envelope;
};

} // namespace sough
