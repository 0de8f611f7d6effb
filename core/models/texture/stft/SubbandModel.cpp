#include "core/models/texture/stft/SubbandModel.h"

#include "core/dsp/ArrayKernels.h"
#include "core/models/texture/stft/Moments.h"

#include <numeric>

namespace sough {
namespace {

/// Cells of 11.7 Hz, so lags up to 43 ms.
constexpr std::size_t kSignalCells = 32;
constexpr std::size_t kEnvelopeCells = 25;
/// The auditory models' compression, on power. The paper leaves the envelope open, and a correlation of uncompressed
/// ones would be all about the few loudest events.
constexpr float kCompression = 0.15F;
constexpr float kFloorPower = 1e-5F;

Cells everyBin(std::size_t first, std::size_t end)
{
    Cells cells(end - first + 1);
    std::iota(cells.begin(), cells.end(), first);
    return cells;
}

Cells signalCells(std::size_t hops, bool allLags)
{
    Cells cells = everyBin(0, allLags ? hops : kSignalCells);
    const std::size_t count = cells.size() - 1;
    std::ranges::for_each(cells, [&](std::size_t &edge) { edge = edge * hops / count; });
    return cells;
}

/// Thirds of an octave from 1 Hz up, so about two periods of lag at every rate.
Cells envelopeCells(std::size_t hops, bool allLags)
{
    if (allLags) {
        return everyBin(1, hops / 2);
    }
    Cells cells{1};
    for (std::size_t cell = 1; cell < kEnvelopeCells; ++cell) {
        const double hz = cell == 1 ? 0.5 : std::exp2(static_cast<double>(cell - 2) / 3);
        cells.push_back(static_cast<std::size_t>(std::ceil(hz * static_cast<double>(hops) / kSubbandRateHz)));
    }
    cells.push_back(hops / 2);
    return cells;
}

void scaleRow(Complex *row, std::size_t count, float gain)
{
    std::ranges::for_each(std::span(partsOf(row), 2 * count), [gain](float &part) { part *= gain; });
}

} // namespace

SubbandModel::SubbandModel(std::size_t frames, bool allLags, ThreadPool &workers)
    : m_allLags(allLags),
      m_workers(workers),
      m_signalCells(signalCells(frames / kSubbandHopFrames, allLags)),
      m_envelopeCells(envelopeCells(frames / kSubbandHopFrames, allLags)),
      m_subbands(kSubbandCount, frames / kSubbandHopFrames),
      m_signalSpectra(m_subbands),
      m_envelopeSpectra(kSubbandCount, m_subbands.length / 2 + 1),
      m_envelopes(kSubbandCount, FloatBuffer(m_subbands.length)),
      m_powers(kSubbandCount)
{
}

std::vector<double> SubbandModel::ratesHz()
{
    std::vector<double> rates(kEnvelopeCells);
    for (std::size_t cell = 0; cell < kEnvelopeCells; ++cell) {
        rates[cell] =
            cell < 2 ? std::exp2(static_cast<double>(cell) - 1.5) : std::exp2((static_cast<double>(cell) - 1.5) / 3);
    }
    return rates;
}

SubbandStatistics SubbandModel::shapes(std::size_t frames, bool allLags)
{
    const std::size_t signal = signalCells(frames / kSubbandHopFrames, allLags).size() - 1;
    const std::size_t envelope = envelopeCells(frames / kSubbandHopFrames, allLags).size() - 1;
    const std::size_t groups = subbandGroups().size() - 1;
    const Table moment(kSubbandCount, 1);
    // With all lags, neighbours fix every other pair.
    return {{Table(kSubbandCount, signal), Table(kSubbandCount, 2 * signal), moment, moment, moment,
             Table(kSubbandCount, envelope), Table(kSubbandCount, 2 * envelope),
             allLags ? Table() : Table(groups, 2 * groups * envelope)}};
}

SubbandStatistics SubbandModel::measure(const FloatBuffer &samples)
{
    const std::size_t hops = m_subbands.length;
    const float share = 1 / static_cast<float>(hops);
    splitIntoSubbands(samples, m_workers, m_subbands);
    SubbandStatistics found;
    for (const SubbandStat stat : {SubbandStat::Mean, SubbandStat::Skew, SubbandStat::Kurtosis}) {
        found[stat] = Table(kSubbandCount, 1);
    }
    m_workers.forEach(kSubbandCount, [&](std::size_t row, std::size_t /*worker*/) {
        fftRows(m_subbands[row], m_signalSpectra[row], hops, 1, FftWay::Forward);
        scaleRow(m_signalSpectra[row], hops, share);
        m_powers[row] = share * energyOf(m_subbands[row], hops) + 1e-24F;
        scaleRow(m_subbands[row], hops, 1 / std::sqrt(m_powers[row]));
        FloatBuffer scratch(hops);
        compressPowers(m_subbands[row], kFloorPower, kCompression, hops, m_envelopes[row].data(), scratch.data());
        realFft(m_envelopes[row].data(), m_envelopeSpectra[row], hops);
        scaleRow(m_envelopeSpectra[row], m_envelopeSpectra.length, std::numbers::sqrt2_v<float> * share);
        scratch = m_envelopes[row];
        const Moments moments = standardise(scratch);
        found[SubbandStat::Mean].at(row) = moments.mean;
        found[SubbandStat::Skew].at(row) = moments.skew;
        found[SubbandStat::Kurtosis].at(row) = moments.kurtosis;
    });
    Correlations signals = measureCorrelations(m_signalSpectra, m_signalCells, m_workers);
    found[SubbandStat::SignalAuto] = std::move(signals.own);
    found[SubbandStat::SignalCross] = std::move(signals.neighbour);
    Correlations envelopes = measureCorrelations(m_envelopeSpectra, m_envelopeCells, m_workers);
    found[SubbandStat::EnvelopeAuto] = std::move(envelopes.own);
    found[SubbandStat::EnvelopeCross] = std::move(envelopes.neighbour);
    if (!m_allLags) {
        found[SubbandStat::Groups] = measureGroups(m_envelopeSpectra, m_envelopeCells);
    }
    return found;
}

/// Gives the new envelope its moments, and the subband that envelope. Leaves the subband's spectrum.
void SubbandModel::reshape(std::size_t row, const SubbandStatistics &target)
{
    const std::size_t hops = m_subbands.length;
    FloatBuffer envelope(hops);
    inverseRealFft(m_envelopeSpectra[row], envelope.data(), hops);
    const Moments before = standardise(envelope);
    Moments moments = before;
    for (const auto &[shape, stat] :
         {std::pair(Shape::Skew, SubbandStat::Skew), std::pair(Shape::Kurtosis, SubbandStat::Kurtosis)}) {
        if (!target[stat].values.empty()) {
            stepTowards(shape, target[stat].at(row), envelope, moments);
        }
    }
    const float deviation = before.deviation / std::numbers::sqrt2_v<float>;
    const float mean = target[SubbandStat::Mean].values.empty() ? before.mean / std::numbers::sqrt2_v<float>
                                                                : target[SubbandStat::Mean].at(row);
    std::ranges::transform(envelope, m_envelopes[row], envelope.begin(), [=](float value, float old) {
        return std::min(std::max((mean + deviation * value) / old, 0.1F), 4.0F);
    });
    raiseAll(envelope.data(), 0.5F / kCompression, hops);
    const float gain = std::sqrt(m_powers[row]) / static_cast<float>(hops);
    Complex *const subband = m_subbands[row];
    for (std::size_t hop = 0; hop < hops; ++hop) {
        subband[hop] *= gain * envelope[hop];
    }
    fftRows(subband, m_signalSpectra[row], hops, 1, FftWay::Forward);
}

FloatBuffer SubbandModel::impose(const SubbandStatistics &target)
{
    imposeCorrelations({.own = target[SubbandStat::EnvelopeAuto], .neighbour = target[SubbandStat::EnvelopeCross]},
                       m_envelopeCells, m_workers, m_envelopeSpectra);
    if (!target[SubbandStat::Groups].values.empty()) {
        imposeGroups(target[SubbandStat::Groups], m_envelopeCells, m_workers, m_envelopeSpectra);
    }
    m_workers.forEach(kSubbandCount, [&](std::size_t row, std::size_t /*worker*/) { reshape(row, target); });
    imposeCorrelations({.own = target[SubbandStat::SignalAuto], .neighbour = target[SubbandStat::SignalCross]},
                       m_signalCells, m_workers, m_signalSpectra);
    m_workers.forEach(kSubbandCount, [&](std::size_t row, std::size_t /*worker*/) {
        fftRows(m_signalSpectra[row], m_subbands[row], m_subbands.length, 1, FftWay::Inverse);
    });
    return joinSubbands(m_subbands, m_workers);
}

} // namespace sough
