#pragma once

#include "core/dsp/FineBands.h"
#include "core/models/Envelope.h"

namespace sough {

/// Parts a series of fine spectra into rows of 32 levels and the one colour that they have on average.
class ColourAverage {
public:
    LevelRow add(const FineValues &powers) noexcept
    {
        std::ranges::transform(m_sums, powers, m_sums.begin(), std::plus());
        return LevelRow::fromPowers(joinBands(powers));
    }

    FineValues colourDb() const noexcept
    {
        FineValues colour{};
        for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
            const double *const band = &m_sums[fine - fine % kFineParts];
            const double flat = (band[0] + band[1] + band[2] + band[3]) * flatShares()[fine];
            colour[fine] = flat > 0 ? static_cast<float>(dbFromPower(m_sums[fine] / flat)) : 0;
        }
        return colour;
    }

private:
    std::array<double, kFineBandCount> m_sums{};
};

} // namespace sough
