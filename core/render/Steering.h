#pragma once

#include "core/render/RenderSetup.h"

namespace sough {

/// Sends a spectrum from one direction into the channels: by gains, or through the head. For one thread.
class Steering {
public:
    /// Both must outlive it.
    Steering(const RenderSetup &setup, const LaneSetup &lane);

    /// Returns the channels that the direction reaches. In binaural their gains are 1.
    std::span<const ChannelGain> aim(Direction direction) noexcept;
    /// Adds `part`, as that channel hears it from the direction aimed at.
    void mix(const Spectrum &part, float gain, ChannelGain channel, std::span<Spectrum> spectra) const noexcept;

    bool isBinaural() const noexcept { return m_head != nullptr; }
    const EarResponse &ears() const noexcept { return m_ears; }

private:
    const Panner *m_panner;
    const Hrtf *m_head;
    std::vector<ChannelGain> m_gains;
    EarResponse m_ears;
};

} // namespace sough
