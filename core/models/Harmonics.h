#pragma once

#include "core/models/Envelope.h"

// The harmonics of a pulse train are kept in 32 groups: the first 16 alone, which the ear can tell apart, and the rest
// a quarter of an octave at a time. Those of one group are equally strong.
namespace sough {

constexpr std::size_t kMostHarmonics = 256;

/// The number of each group's first harmonic, counting from 1, and then the end of the last.
constexpr std::array<std::size_t, kBandCount + 1> kHarmonicGroupStarts{
    1,  2,  3,  4,  5,  6,   7,   8,   9,   10,  11,
    12, 13, 14, 15, 16, 17,  20,  24,  28,  34,  40,
    48, 57, 68, 80, 96, 114, 135, 161, 191, 227, kMostHarmonics + 1};

constexpr std::size_t harmonicsInGroup(std::size_t group) noexcept
{
    return kHarmonicGroupStarts[group + 1] - kHarmonicGroupStarts[group];
}

/// The mean of its harmonics' numbers.
constexpr double harmonicGroupCentre(std::size_t group) noexcept
{
    return static_cast<double>(kHarmonicGroupStarts[group] + kHarmonicGroupStarts[group + 1] - 1) / 2;
}

/// Each group's share of the power, at a time between two rows of shares. They run straight in power.
inline BandValues harmonicSharesAt(const RowBlend &rows) noexcept
{
    BandValues shares = rows.before->powers();
    std::ranges::transform(shares, rows.after->powers(), shares.begin(),
                           [&](float before, float after) { return before + (after - before) * rows.fraction; });
    return shares;
}

} // namespace sough
