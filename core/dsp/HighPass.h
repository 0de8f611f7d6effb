#pragma once

#include <array>
#include <span>

namespace sough {

/// A sixth-order Butterworth high-pass for one channel at the reference rate.
class HighPass {
public:
    /// 1 dB down at 20 Hz.
    static constexpr double kInfrasoundHz = 18;

    explicit HighPass(double cornerHz = kInfrasoundHz) noexcept;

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
