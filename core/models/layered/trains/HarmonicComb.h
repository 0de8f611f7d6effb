#pragma once

#include "core/dsp/Fft.h"
#include "core/dsp/ThreadPool.h"
#include "core/models/Harmonics.h"
#include "core/models/layered/Excerpt.h"
#include "core/models/layered/trains/RateCourse.h"

namespace sough {

/// Looks at a train through a window of six to twelve periods, in which its harmonics stand apart.
class HarmonicComb {
public:
    /// The excerpt and the pool must outlive it.
    HarmonicComb(Excerpt &excerpt, const RateCourse &rough, ThreadPool &pool);

    /// A step for each of its frames, made exact where harmonics show.
    const RateCourse &course() const noexcept { return m_course; }
    /// By step: the power that the samples now have in each group of harmonics, with all that lies between them.
    std::vector<BandValues> groupPowers();
    /// Brings the harmonics that stand out down to the valleys between them. Returns what that took, in the same way.
    std::vector<BandValues> takeOut();

private:
    /// Mean powers of a bin, by the number of the harmonic: those round it, and those in the valley above it.
    struct Teeth {
        std::array<float, kMostHarmonics + 1> crests{};
        std::array<float, kMostHarmonics + 1> valleys{};
    };

    void transform(std::span<const float> samples, std::size_t step, Fft &fft) const;
    void measure();
    double spacingBins(std::size_t step) const noexcept;
    /// How many lie within hearing.
    std::size_t harmonicCount(std::size_t step) const noexcept;
    void refineRate(std::size_t step);
    Teeth teethAt(std::size_t step) const;
    /// Turns the step's powers into the share of each bin's amplitude that is to be taken.
    BandValues chooseShares(std::size_t step, std::span<const Teeth> around);

    Excerpt &m_excerpt;
    ThreadPool &m_pool;
    FloatBuffer m_window;
    std::deque<Fft> m_ffts;
    RateCourse m_course;
    /// By step and bin: the mean square, averaged over the channels.
    std::vector<std::vector<float>> m_powers;
};

} // namespace sough
