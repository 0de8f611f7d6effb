#pragma once

#include "core/base/Progress.h"
#include "core/dsp/Aligned.h"
#include "core/dsp/Random.h"
#include "core/models/texture/Table.h"

namespace sough {

/// Every class of statistics is to reach this.
constexpr double kGoalSnrDb = 30;

/// How near a waveform is to its statistics.
struct Fit {
    /// 0 where nothing was fitted.
    int iterations = 0;
    /// By the name of the class.
    std::map<std::string, double> snrDb;

    double worstDb() const noexcept;
    /// Keeps the more iterations, and the lower SNR of each class.
    void include(const Fit &other);
};

/// Statistics cut down to what a person can take in.
struct Portrait {
    std::vector<double> bandHz;
    std::vector<double> bandDb;
    std::vector<double> rateHz;
    /// The share of the envelopes' variance about each rate, averaged over the bands.
    std::vector<double> modulationDb;
    /// Between the bands' envelopes. Not a number for a pair that the model leaves free.
    Table correlation;
};

/// One realisation of a texture.
struct Take {
    /// At the reference rate. Its end joins onto its start.
    FloatBuffer samples;
    Fit fit;
    /// The lowest SNR of any class, from the start and after each iteration.
    std::vector<double> worstDb;
    Portrait target;
    Portrait result;
};

/// The takes that make up a texture's take set.
struct TakePlan {
    /// Realisations of the same statistics.
    std::size_t variants = 1;
    /// Whether a take belongs to one stretch of the sound. If not, any part of any take will do at any time.
    bool followsTime = false;
    /// Each variant of a time line is this many takes, one after another.
    std::size_t blocks = 1;
    /// From one block to the next, or the whole length of a take that follows no time line.
    double stepSeconds = 0;
};

struct TakeOrder {
    std::size_t block = 0;
    RandomKey key = 0;
    /// 0 is one for each core. The samples do not depend on it.
    unsigned threads = 0;
    /// Stops before the first iteration, with the noise that the search starts from.
    bool isSketch = false;
    Progress progress = {};
    /// If set, receives the best so far, a few times and less and less often.
    std::function<void(Take)> onDraft = {};

    bool wantsDraft(int iteration) const noexcept
    {
        return onDraft && (iteration == 8 || iteration == 24 || iteration == 72);
    }
};

} // namespace sough
