#pragma once

#include "core/models/texture/auditory/ModulationStage.h"

namespace sough {

/// Equation 6 of Brümmerstedt et al.: the power of eight octaves of modulation, each in windows one period long.
/// An octave at or over a quarter of its band's centre frequency is left at 0.
class WindowedModulation final : public ModulationStage {
public:
    /// Their table 1, from 1.25 to 160 Hz.
    static constexpr std::array<std::size_t, 8> kWindowSteps{320, 160, 80, 40, 20, 10, 5, 2};

    /// The first `usedSteps` count.
    WindowedModulation(const std::vector<double> &centresHz, std::size_t steps, std::size_t usedSteps);

    static double rateHz(std::size_t octave) noexcept { return 1.25 * static_cast<double>(1U << octave); }
    static bool reaches(double centreHz, std::size_t octave) noexcept { return rateHz(octave) < centreHz / 4; }
    /// The octaves' windows lie side by side in a row. The last window of each may be short.
    static std::size_t firstColumn(std::size_t octave, std::size_t usedSteps) noexcept;

    void shape(Statistics &statistics) const override;
    void measure(std::size_t band, const FloatBuffer &envelope, Statistics &statistics) override;
    void addGradient(std::size_t band, const Statistics &statistics, const Statistics &slopes,
                     FloatBuffer &gradient) override;
    std::vector<double> ratesHz() const override;
    double meanPower(const Statistics &statistics, std::size_t band, std::size_t rate) const override;

private:
    /// Calls use(column, firstStep, endStep).
    template <class Use> void forEachWindow(std::size_t octave, const Use &use) const;

    std::size_t m_steps;
    std::size_t m_usedSteps;
    /// Each filter's gain at each bin, over the number of steps.
    std::vector<FloatBuffer> m_gains;
    /// For each band, the output of each filter that it has.
    std::vector<std::vector<FloatBuffer>> m_outputs;
};

} // namespace sough
