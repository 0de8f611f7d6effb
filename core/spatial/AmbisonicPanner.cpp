#include "core/spatial/AmbisonicPanner.h"

#include <utility>

namespace sough {

AmbisonicPanner::AmbisonicPanner(std::size_t channelCount)
    : m_order(static_cast<std::size_t>(std::lround(std::sqrt(channelCount))) - 1)
{
    double start = 1;
    for (std::size_t order = 0; order <= m_order; ++order) {
        const double m = static_cast<double>(order);
        start *= order < 2 ? 1 : std::sqrt((2 * m - 1) / (2 * m));
        m_starts.push_back(static_cast<float>(start));
        for (std::size_t degree = order; degree <= m_order; ++degree) {
            const double n = static_cast<double>(degree);
            const double next = std::sqrt((n + 1) * (n + 1) - m * m);
            m_steps.push_back({.rise = static_cast<float>((2 * n + 1) / next),
                               .fall = static_cast<float>(std::sqrt(n * n - m * m) / next)});
        }
    }
}

std::span<ChannelGain> AmbisonicPanner::pan(Direction direction, std::span<ChannelGain> room) const noexcept
{
    // Powers of (ahead + i left) give cos^m(elevation) times the cosine and sine of m times the azimuth.
    float cosine = 1;
    float sine = 0;
    const Step *step = m_steps.data();
    for (std::size_t order = 0; order <= m_order; ++order) {
        float previous = 0;
        float current = m_starts[order];
        for (std::size_t degree = order; degree <= m_order; ++degree, ++step) {
            const std::size_t middle = degree * (degree + 1);
            room[middle - order] = {.channel = middle - order, .gain = current * sine};
            room[middle + order] = {.channel = middle + order, .gain = current * cosine};
            previous = std::exchange(current, direction.z * current * step->rise - previous * step->fall);
        }
        const float nextCosine = cosine * direction.y + sine * direction.x;
        sine = sine * direction.y - cosine * direction.x;
        cosine = nextCosine;
    }
    // On the horizon nearly half of the harmonics vanish, and need no mixing.
    const std::span<ChannelGain> gains = room.first((m_order + 1) * (m_order + 1));
    return {gains.begin(), std::ranges::remove(gains, 0.0F, &ChannelGain::gain).begin()};
}

} // namespace sough
