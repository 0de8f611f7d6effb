#include "core/models/rolling/ContactModel.h"

#include <functional>
#include <numeric>

namespace sough {

std::size_t ContactModel::frames() const noexcept
{
    return std::transform_reduce(phases.begin(), phases.end(), std::size_t{0}, std::plus(),
                                 std::mem_fn(&ContactPhase::frames));
}

double ContactModel::energy() const noexcept
{
    double sum = 0;
    for (const ContactPhase &phase : phases) {
        for (const BandModel &band : phase.bands) {
            sum += band.energy;
        }
    }
    return sum;
}

} // namespace sough
