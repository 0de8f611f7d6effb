#pragma once

#include "core/dsp/Aligned.h"

#include <cstdint>

namespace sough {

/// The sparse matrix that spreads each band's power over the bins of a synthesis frame that it overlaps.
/// It is stored by blocks of kVectorFloats bins: a block's powers are the sum of a few terms, each one band's power
/// times a vector of shares.
struct BandSpread {
    /// A step in a spectrum rings in time. Sloped bands rise from the centre below and fall to the centre above.
    enum class Shape : std::uint8_t { Flat, Sloped };

    /// Power above half the rate is left out. Bin 0 has no phase to draw, so its share goes to bin 1.
    BandSpread(const std::vector<double> &edgesHz, int rateHz, std::size_t windowFrames, Shape shape = Shape::Flat);

    /// Calls visit(band, bin, share) for each entry that is not zero.
    template <class Visit> void forEachShare(const Visit &visit) const
    {
        for (std::size_t bin = 0; bin < binCount; ++bin) {
            for (std::size_t term = firstTerm[bin / kVectorFloats]; term < firstTerm[bin / kVectorFloats + 1]; ++term) {
                if (const float share = termShares[term * kVectorFloats + bin % kVectorFloats]; share > 0) {
                    visit(termBand[term], bin, share);
                }
            }
        }
    }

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
