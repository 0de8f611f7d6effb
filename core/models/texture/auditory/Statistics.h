#pragma once

#include "core/models/texture/TextureSound.h"

namespace sough {

/// The classes of the auditory models, in the order of kAuditoryClasses. All are relative to a reference spectrum.
enum class Stat : std::uint8_t {
    /// A row for each fine band.
    Spectrum,
    Power,
    Mean,
    /// Over the square of the mean.
    Variance,
    Skew,
    Kurtosis,
    /// A column for each of kBandOffsets.
    Correlation,
    /// Over the envelope's variance. A column for each filter, or for each window of each filter.
    Modulation,
    /// The mean square of the uncompressed power, over its squared mean: 2 for noise.
    Crackle,
    /// The same, with a row for each wide band.
    Clicks,
    /// Six octaves with the next band, then six with the next but one.
    C1,
    /// The real and imaginary parts for six pairs of octaves.
    C2,
};

constexpr std::array<StatisticClass, 12> kAuditoryClasses{{
    {.name = "spectrum", .summary = "The power in 128 fine bands", .optional = false},
    {.name = "power", .summary = "The power in each auditory band", .optional = false},
    {.name = "mean", .summary = "The mean of each band's compressed envelope"},
    {.name = "variance", .summary = "How much each envelope fluctuates"},
    {.name = "skew", .summary = "Whether an envelope has peaks or dips"},
    {.name = "kurtosis", .summary = "How rare and large an envelope's extremes are"},
    {.name = "correlation", .summary = "Which bands rise and fall together"},
    {.name = "modulation", .summary = "How fast each envelope fluctuates"},
    {.name = "crackle", .summary = "The kurtosis of each band before compression"},
    {.name = "clicks", .summary = "The kurtosis of two wide bands: how sharp the clicks are"},
    {.name = "c1", .summary = "Which bands fluctuate together, at each rate"},
    {.name = "c2", .summary = "The phase between rates, which tells an attack from a decay"},
}};

constexpr std::array<std::size_t, 8> kBandOffsets{1, 2, 3, 5, 8, 11, 16, 21};

constexpr std::uint32_t bitOf(Stat stat) noexcept
{
    return 1U << static_cast<unsigned>(stat);
}

/// A table for each class, or the derivatives of a loss by them. A class that the model lacks is empty.
struct Statistics {
    std::array<Table, kAuditoryClasses.size()> tables;

    Table &operator[](Stat stat) noexcept { return tables[static_cast<std::size_t>(stat)]; }
    const Table &operator[](Stat stat) const noexcept { return tables[static_cast<std::size_t>(stat)]; }
};

/// The classes that both models have, but for the modulation, filled with 0.
inline Statistics envelopeStatistics(std::size_t bandCount, std::size_t wideCount)
{
    Statistics statistics;
    for (const Stat stat : {Stat::Power, Stat::Mean, Stat::Variance, Stat::Skew, Stat::Kurtosis, Stat::Crackle}) {
        statistics[stat] = Table(bandCount, 1);
    }
    statistics[Stat::Spectrum] = Table(kFineBandCount, 1);
    statistics[Stat::Correlation] = Table(bandCount, kBandOffsets.size());
    statistics[Stat::Clicks] = Table(wideCount, 1);
    return statistics;
}

} // namespace sough
