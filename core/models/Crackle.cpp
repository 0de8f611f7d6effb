#include "core/models/Crackle.h"

#include <numeric>

namespace sough {

double Crackle::levelDb() const noexcept
{
    const BandValues powers = levels.powers();
    return dbFromPower(std::accumulate(powers.begin(), powers.end(), 0.0));
}

Crackles::Crackles(std::vector<Crackle> crackles)
{
    // std::stable_sort would do, but its buffer is not aligned for a LevelRow in GCC 12.
    std::vector<const Crackle *> order(crackles.size());
    std::ranges::transform(crackles, order.begin(), [](const Crackle &crackle) { return &crackle; });
    std::ranges::stable_sort(order, {}, &Crackle::seconds);
    std::vector<Crackle> sorted(crackles.size());
    std::ranges::transform(order, sorted.begin(), [](const Crackle *crackle) { return *crackle; });
    m_crackles = std::make_shared<const std::vector<Crackle>>(std::move(sorted));
}

std::span<const Crackle> Crackles::between(double fromSeconds, double untilSeconds) const noexcept
{
    const std::vector<Crackle>::const_iterator first =
        std::ranges::lower_bound(all(), fromSeconds, {}, &Crackle::seconds);
    return {first,
            std::find_if(first, all().end(), [&](const Crackle &crackle) { return crackle.seconds >= untilSeconds; })};
}

} // namespace sough
