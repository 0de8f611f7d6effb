#pragma once

#include "core/dsp/Aligned.h"

#include <cstdint>

namespace sough {

/// The sparse matrix that spreads each band's power evenly over the bins of a synthesis frame that it overlaps.
/// It is stored by blocks of kVectorFloats bins: a block's powers are the sum of a few terms, each one band's power
/// times a vector of shares.
struct BandSpread {
    /// Power above half the rate is left out. Bin 0 has no phase to draw, so its share goes to bin 1.
    BandSpread(const std::vector<double> &edgesHz, int rateHz, std::size_t windowFrames);

    std::size_t bandCount;
    double binHz;
    /// Up to the last bin that holds power, padded to whole blocks.
    std::size_t binCount;
    /// For each block, and one past the last.
    std::vector<std::uint32_t> firstTerm;
    std::vector<std::uint32_t> termBand;
    FloatBuffer termShares;
};

} // namespace sough
