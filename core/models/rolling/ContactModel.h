#pragma once

#include "core/dsp/QmfTree.h"
#include "core/dsp/Random.h"
#include "core/models/rolling/BandFilter.h"

#include <memory>

// What a contact is made from: all that a file holds of it. Frames are at the reference rate.
namespace sough {

/// One subband of a phase: a source and its filter.
struct BandModel {
    static constexpr float kMostFallNepers = 12;

    BandFilter filter;
    /// The sum of its squares, at the reference rate.
    double energy = 0;
    /// The share of the source that is an impulse. The rest is noise, which lasts as long as the phase.
    float strikeShare = 1;
    /// By how much the noise's power falls in that time.
    float fallNepers = 0;
};

/// The lowest band holds most of what is heard, and poles that are 240 Hz apart cannot follow its lowest octaves.
/// A curve with a knot at each octave from 47 Hz to 3 kHz does.
constexpr std::size_t kBassKnots = 7;

inline double bassPosition(double shareOfBand) noexcept
{
    return std::log2(std::max(shareOfBand, 1e-9)) + (kBassKnots - 1);
}

/// A stretch of a contact with one set of filters. Most contacts have only one.
struct ContactPhase {
    static constexpr float kMostBassDb = 24;

    /// A multiple of the lowest band's decimation.
    std::size_t frames = 0;
    std::array<BandModel, kQmfBandCount> bands = {};
    std::array<float, kBassKnots> bassDb = {};
};

/// The resonances that outlast a contact's segment, and so show only in the whole recording, as a curve of gains.
struct Surface {
    static constexpr std::size_t kKnots = 204;
    static constexpr float kMostDb = 120;

    /// Knots are 7 Hz apart at the bottom, and a 32nd of an octave at the top.
    static double positionOf(double shareOfTop) noexcept { return 32 * std::log2(1 + 80 * shareOfTop); }
    static double hzOf(std::size_t knot) noexcept { return 300 * (std::exp2(static_cast<double>(knot) / 32) - 1); }

    std::array<float, kKnots> gainsDb = {};
};

struct ContactModel {
    static constexpr std::size_t kLongestFrames = std::size_t{2} * kReferenceRateHz;

    /// One after another, from the contact's time until the next contact's.
    std::vector<ContactPhase> phases;
    /// Of its noise. A file holds it as a number.
    std::uint32_t key = 0;
    /// Null for none.
    std::shared_ptr<const Surface> surface = nullptr;

    std::size_t frames() const noexcept;
    double energy() const noexcept;
};

} // namespace sough
