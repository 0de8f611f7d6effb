#pragma once

#include "core/dsp/BandMeter.h"
#include "core/dsp/ThreadPool.h"

namespace sough {

/// Band powers over time: by band, then by row.
using BandCourses = std::vector<std::vector<float>>;

/// The level of steady noise fluctuates by chance, and the renderer's noise will do so again. This takes that much out
/// of measured powers, at each rate of change and each moment, and leaves whatever the recording has beyond it.
class BedSmoother {
public:
    /// Learns what chance does, by measuring white noise in the same way as the recording.
    BedSmoother(BandMeter &meter, std::size_t hopFrames);

    /// Keeps each band's energy.
    void smooth(BandCourses &powers, ThreadPool &pool) const;

private:
    std::size_t m_scaleCount;
    /// By scale, then band: the variance of the log power's detail at that scale.
    BandCourses m_chanceVariances;
    /// By band: how far the mean of the log lies under the log of the mean.
    std::vector<float> m_logBiases;
};

/// Three taps, 1/4, 1/2 and 1/4, that are `step` rows apart. The ends are mirrored.
std::vector<float> blurred(const std::vector<float> &values, std::size_t step);

} // namespace sough
