#pragma once

#include <algorithm>
#include <numeric>
#include <span>

namespace sough {

/// The sum of the squares.
inline double energyOf(std::span<const float> samples) noexcept
{
    return std::transform_reduce(samples.begin(), samples.end(), 0.0, std::plus(),
                                 [](double sample) { return sample * sample; });
}

template <class Values> double meanOf(const Values &values) noexcept
{
    return std::reduce(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// The upper one, of an even count. It reorders the values.
template <class Values> std::ranges::range_value_t<Values> medianOf(Values &&values) noexcept
{
    std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
    return values[values.size() / 2];
}

} // namespace sough
