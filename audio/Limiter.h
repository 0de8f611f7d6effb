#pragma once

#include <span>

namespace sough {

/// The last stage before the device: the listening volume, then a ceiling. It looks no way ahead, and so adds no delay.
class Limiter {
public:
    /// 1 dB under full scale.
    static constexpr float kCeiling = 0.891F;

    Limiter(std::size_t channelCount, int rateHz) noexcept;

    /// Audio thread. Glides to `volume`. All channels share one gain, so that directions stay as they are.
    void process(std::span<float> interleaved, float volume) noexcept;

private:
    std::size_t m_channelCount;
    float m_glideStep;
    float m_releaseStep;
    /// Negative until the first block, which starts at its volume.
    float m_volume = -1;
    float m_gain = 1;
};

} // namespace sough
