#pragma once

#include <span>
#include <vector>

namespace sough {

/// A narrow peak in one frame of a long window. Frequencies count in bins.
struct Peak {
    std::size_t frame = 0;
    /// The bins that it rises over, and the mean power of the noise under it.
    std::size_t firstBin = 0;
    std::size_t untilBin = 0;
    float floor = 0;
    /// Of its power above that floor: the sum, the centre and the variance.
    double power = 0;
    double bin = 0;
    double variance = 0;
};

/// The peaks that stand out of one frame's `powers`, sharp or broad, and the fainter ones that stand out of the
/// `averaged` powers of the frames round it, in rising order of frequency.
std::vector<Peak> pickPeaks(std::span<const float> powers, std::span<const float> averaged, std::size_t frame);

} // namespace sough
