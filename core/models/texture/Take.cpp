#include "core/models/texture/Take.h"

#include <algorithm>

namespace sough {

double Fit::worstDb() const noexcept
{
    double worst = 99;
    for (const auto &[name, levelDb] : snrDb) {
        worst = std::min(worst, levelDb);
    }
    return worst;
}

void Fit::include(const Fit &other)
{
    iterations = std::max(iterations, other.iterations);
    for (const auto &[name, levelDb] : other.snrDb) {
        double &own = snrDb.try_emplace(name, levelDb).first->second;
        own = std::min(own, levelDb);
    }
}

} // namespace sough
