#pragma once

#include <complex>
#include <cstdint>
#include <numbers>

// Randomness is a function of a key, never of a running state, so any instant can be rendered alone.
namespace sough {

using RandomKey = std::uint64_t;

/// A key that is independent of `key` and of its other children. The mixing constants are SplitMix64's.
template <class Index> constexpr RandomKey childKey(RandomKey key, Index index) noexcept
{
    RandomKey bits = (key ^ (key >> 29)) * 0xD6E8FEB86659FD93ULL;
    bits += (static_cast<RandomKey>(index) + 1) * 0x9E3779B97F4A7C15ULL;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9ULL;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL;
    return bits ^ (bits >> 31);
}

/// Even over [0, 1).
template <class Index> constexpr double uniform(RandomKey key, Index index) noexcept
{
    return static_cast<double>(childKey(key, index) >> 11) * 0x1p-53;
}

/// Complex, with a mean power of 1.
template <class Index> std::complex<float> gaussian(RandomKey key, Index index) noexcept
{
    const RandomKey bits = childKey(key, index);
    const float fraction = static_cast<float>((bits >> 40) + 1) * 0x1p-24F;
    return std::polar(std::sqrt(-std::log(fraction)),
                      static_cast<float>(bits & 0xFFFFFF) * (0x1p-23F * std::numbers::pi_v<float>));
}

} // namespace sough
