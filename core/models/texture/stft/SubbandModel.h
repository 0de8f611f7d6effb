#pragma once

#include "core/models/texture/TextureSound.h"
#include "core/models/texture/stft/Correlations.h"

namespace sough {

/// In the order of kSubbandClasses.
enum class SubbandStat : std::uint8_t {
    SignalAuto,
    SignalCross,
    Mean,
    Skew,
    Kurtosis,
    EnvelopeAuto,
    EnvelopeCross,
    Groups
};

constexpr std::array<StatisticClass, 8> kSubbandClasses{{
    {.name = "signal_auto", .summary = "Each subband's autocorrelation: its spectrum", .optional = false},
    {.name = "signal_cross", .summary = "The cross-correlation of neighbouring subbands"},
    {.name = "mean", .summary = "The mean of each subband's compressed envelope"},
    {.name = "skew", .summary = "Whether an envelope has peaks or dips"},
    {.name = "kurtosis", .summary = "How rare and large an envelope's extremes are"},
    {.name = "envelope_auto", .summary = "How much and how fast each envelope fluctuates"},
    {.name = "envelope_cross", .summary = "The cross-correlation of neighbouring envelopes"},
    {.name = "envelope_groups", .summary = "The cross-correlation of envelopes far apart"},
}};

/// A table for each class. One that is empty is not measured, or not imposed.
struct SubbandStatistics {
    std::array<Table, kSubbandClasses.size()> tables;

    Table &operator[](SubbandStat stat) noexcept { return tables[static_cast<std::size_t>(stat)]; }
    const Table &operator[](SubbandStat stat) const noexcept { return tables[static_cast<std::size_t>(stat)]; }
};

/// The model of Liao et al., equations 4 to 9, of one circular waveform, and one round of their loop.
class SubbandModel {
public:
    /// With `allLags` nothing is smoothed. `workers` must outlive the model.
    SubbandModel(std::size_t frames, bool allLags, ThreadPool &workers);

    /// Where the lags are limited, the middle of each cell of an envelope's spectrum.
    static std::vector<double> ratesHz();
    /// The first counts as one, though it reaches down to 0 Hz.
    static float octavesIn(std::size_t cell) noexcept { return cell < 2 ? 1 : 1.0F / 3; }
    /// Filled with 0.
    static SubbandStatistics shapes(std::size_t frames, bool allLags);

    SubbandStatistics measure(const FloatBuffer &samples);
    /// Imposes the envelopes' statistics and then the signals' on what was measured last.
    FloatBuffer impose(const SubbandStatistics &target);

    /// Of what was measured last.
    const std::vector<float> &powers() const noexcept { return m_powers; }

private:
    void reshape(std::size_t row, const SubbandStatistics &target);

    bool m_allLags;
    ThreadPool &m_workers;
    Cells m_signalCells;
    Cells m_envelopeCells;
    Rows m_subbands;
    Rows m_signalSpectra;
    Rows m_envelopeSpectra;
    std::vector<FloatBuffer> m_envelopes;
    std::vector<float> m_powers;
};

} // namespace sough
