#pragma once

#include <array>
#include <vector>

namespace sough {

/// Gains at some frequencies, joined by straight lines on the ERB scale and level beyond the ends.
struct Equaliser {
    static constexpr double kMostBoostDb = 120;
    static constexpr double kMostCutDb = -1000;

    struct Point {
        double hz = 1000;
        double gainDb = 0;

        bool operator==(const Point &) const = default;
    };

    /// In any order. With none it is flat.
    std::vector<Point> points;

    double gainDbAt(double hz) const noexcept;
    /// The factor on power at the centre of each of 32 or 128 bands.
    template <class Values> Values powerGains() const noexcept
    {
        Values gains{};
        fillPowerGains(gains.data(), gains.size());
        return gains;
    }

    bool operator==(const Equaliser &) const = default;

private:
    void fillPowerGains(float *gains, std::size_t count) const noexcept;
};

/// How far a source's low, mid and high gains count at a frequency. They stand at 150 Hz, 1 kHz and 6 kHz, and are
/// joined as an equaliser's points are.
std::array<float, 3> toneWeightsAt(double hz) noexcept;

} // namespace sough
