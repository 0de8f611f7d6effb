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
    void mix(const Spectrum &part, std::complex<float> gain, ChannelGain channel,
             std::span<Spectrum> spectra) const noexcept;

    /// For a tone at `bin`: calls use(channel, complexGain) for each channel that the direction reaches.
    template <class Use> void forTone(Direction direction, float bin, const Use &use) noexcept
    {
        if (isBinaural()) {
            const std::array<std::complex<float>, 2> ears = m_head->respondAt(direction, bin);
            use(0, ears[0]);
            use(1, ears[1]);
            return;
        }
        for (const ChannelGain &channel : aim(direction)) {
            use(channel.channel, channel.gain);
        }
    }

    bool isBinaural() const noexcept { return m_head != nullptr; }
    const EarResponse &ears() const noexcept { return m_ears; }

private:
    const Panner *m_panner;
    const Hrtf *m_head;
    std::vector<ChannelGain> m_gains;
    EarResponse m_ears;
};

} // namespace sough
