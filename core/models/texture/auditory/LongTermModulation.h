#pragma once

#include "core/dsp/FftBatch.h"
#include "core/models/texture/auditory/ModulationStage.h"

namespace sough {

/// Modulation power, C1 and C2 of McDermott and Simoncelli. All but C2 are sums over the envelopes' spectra.
class LongTermModulation final : public ModulationStage {
public:
    /// Twenty with Q = 2 from 0.5 to 200 Hz, after a low-pass for the swells that are slower still.
    static constexpr std::size_t kFilterCount = 21;
    /// Of neighbours among the seven octaves up to 100 Hz. C1 has the upper of each pair.
    static constexpr std::size_t kPairCount = 6;

    /// It takes the first `steps` of an envelope, a multiple of 16, for a circle of their own.
    LongTermModulation(std::size_t bandCount, std::size_t steps);

    static std::vector<double> filterRatesHz();
    /// The area under a filter's power gain.
    static double filterWidthHz(std::size_t index) { return index == 0 ? 0.375 : filterRatesHz()[index] / 2; }

    void shape(Statistics &statistics) const override;
    void measure(std::size_t band, const FloatBuffer &envelope, Statistics &statistics) override;
    void measureAcross(std::size_t band, Statistics &statistics) override;
    void addGradient(std::size_t band, const Statistics &statistics, const Statistics &slopes,
                     FloatBuffer &gradient) override;
    std::vector<double> ratesHz() const override { return filterRatesHz(); }
    double meanPower(const Statistics &statistics, std::size_t band, std::size_t rate) const override
    {
        return statistics[Stat::Modulation].at(band, rate);
    }

private:
    using OctaveValues = std::array<float, kPairCount + 1>;

    struct Filter {
        std::size_t firstBin = 0;
        std::vector<float> gains;
        std::vector<float> squares;

        float sum(const FloatBuffer &values) const noexcept;
        void addTo(float gain, FloatBuffer &values) const noexcept;
    };

    struct Band {
        /// Their squared magnitudes add up to the variance.
        ComplexBuffer bins;
        OctaveValues octavePowers{};
        /// The analytic signals of each pair's lower and upper octave, at the lowest rate that holds the upper.
        std::array<std::array<ComplexBuffer, 2>, kPairCount> pairs;
    };

    template <class Response> Filter filter(const Response &response) const;
    Complex measurePair(Band &own, std::size_t pair) const;
    void addPairGradient(Band &own, std::size_t pair, Complex slope, ComplexBuffer &gradient) const;
    void addC1Gradient(std::size_t band, const Statistics &statistics, const Statistics &slopes,
                       OctaveValues &octaveSlopes, ComplexBuffer &gradient) const;

    std::size_t m_steps;
    float m_scale;
    std::vector<Filter> m_filters;
    std::vector<Filter> m_octaves;
    std::vector<Band> m_bands;
};

} // namespace sough
