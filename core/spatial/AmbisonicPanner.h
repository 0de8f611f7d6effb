#pragma once

#include "core/spatial/Panner.h"

namespace sough {

/// ambiX: real spherical harmonics in ACN order with SN3D normalisation, so W has gain 1.
class AmbisonicPanner final : public Panner {
public:
    explicit AmbisonicPanner(std::size_t channelCount);

    std::span<ChannelGain> pan(Direction direction, std::span<ChannelGain> room) const noexcept override;

private:
    /// One step up in degree of the normalised Legendre functions: next = z * current * rise - previous * fall.
    struct Step {
        float rise;
        float fall;
    };

    std::size_t m_order;
    /// For each order m: the function of degree m, without its factor cos^m(elevation).
    std::vector<float> m_starts;
    std::vector<Step> m_steps;
};

} // namespace sough
