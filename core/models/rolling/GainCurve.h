#pragma once

#include <span>
#include <vector>

namespace sough {

/// The knots of a curve of gains, laid over the bins of a spectrum. Each bin is shared between its two nearest knots.
class GainCurve {
public:
    /// `positionOf` counts knots, from 0, at a share of half the rate. The curve is level beyond its ends.
    GainCurve(std::size_t knotCount, double (*positionOf)(double), std::size_t binCount);

    std::size_t binCount() const noexcept { return m_shares.size(); }
    /// The power that falls to each knot.
    std::vector<double> gather(std::span<const double> powers) const;
    /// The curve at each bin.
    std::vector<float> spread(std::span<const float> knots) const;
    /// For each bin, the natural log of the factor on amplitude.
    std::vector<float> logGains(std::span<const float> knotsDb) const;
    /// The gains, within `mostDb` either way, with which `powers` would gather to `wanted`.
    std::vector<float> fitDb(std::span<const double> powers, std::span<const double> wanted, float mostDb) const;

    /// The curve at a position, as spread() has it.
    static float valueAt(std::span<const float> knots, double position) noexcept;

private:
    struct Share {
        std::size_t below;
        float above;
    };

    static Share shareAt(std::size_t knotCount, double position) noexcept;

    std::size_t m_knotCount;
    std::vector<Share> m_shares;
};

} // namespace sough
