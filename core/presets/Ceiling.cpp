#include "core/presets/Ceiling.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sough {

void holdUnderCeiling(Row &row) noexcept
{
    // Full scale is then over six deviations away.
    constexpr float kCeilingPower = 0.025F;
    const float share = (std::accumulate(row.powers.begin(), row.powers.end(), 0.0F) +
                         std::transform_reduce(row.tones.begin(), row.tones.end(), 0.0F, std::plus(),
                                               [](const GeneratedTone &tone) { return tone.power; })) /
                        kCeilingPower;
    const float gain = 1 / std::sqrt(1 + share * share);
    std::ranges::for_each(row.powers, [gain](float &power) { power *= gain; });
    std::ranges::for_each(row.tones, [gain](GeneratedTone &tone) { tone.power *= gain; });
}

} // namespace sough
