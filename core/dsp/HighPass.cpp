#include "core/dsp/HighPass.h"

#include "core/dsp/FlushDenormals.h"
#include "core/dsp/Units.h"

#include <numeric>

namespace sough {

HighPass::HighPass(double cornerHz) noexcept
{
    const double warped = std::tan(kPi * cornerHz / kReferenceRateHz);
    for (std::size_t index = 0; index < m_sections.size(); ++index) {
        const double damping = 2 * std::sin(kPi * static_cast<double>(2 * index + 1) / 12);
        const double gain = 1 / (1 + damping * warped + warped * warped);
        m_sections[index] = {.gain = gain,
                             .feedback1 = 2 * (warped * warped - 1) * gain,
                             .feedback2 = (1 - damping * warped + warped * warped) * gain};
    }
}

void HighPass::process(std::span<float> samples) noexcept
{
    [[maybe_unused]] const FlushDenormals flush;
    if (!m_started && !samples.empty()) {
        const std::span<const float> opening = samples.first(std::min<std::size_t>(samples.size(), 1024));
        m_offset = std::accumulate(opening.begin(), opening.end(), 0.0) / static_cast<double>(opening.size());
        m_started = true;
    }
    std::array<Section, 3> sections = m_sections;
    for (float &sample : samples) {
        double value = sample - m_offset;
        for (Section &section : sections) {
            const double input = section.gain * value;
            value = input + section.state1;
            section.state1 = section.state2 - 2 * input - section.feedback1 * value;
            section.state2 = input - section.feedback2 * value;
        }
        sample = static_cast<float>(value);
    }
    m_sections = sections;
}

} // namespace sough
