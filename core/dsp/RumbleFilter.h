#pragma once

#include <array>
#include <span>

namespace sough {

/// Takes DC and infrasound out of one channel at the reference rate, before they can leak into the lowest band.
/// A sixth-order Butterworth high-pass, 1 dB down at 20 Hz.
class RumbleFilter {
public:
    RumbleFilter() noexcept;

    /// The first call takes the level that its samples start at as having always been there.
    void process(std::span<float> samples) noexcept;

private:
    struct Section {
        double gain = 0;
        double feedback1 = 0;
        double feedback2 = 0;
        double state1 = 0;
        double state2 = 0;
    };

    std::array<Section, 3> m_sections;
    double m_offset = 0;
    bool m_started = false;
};

} // namespace sough
