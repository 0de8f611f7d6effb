#include "core/models/texture/auditory/FrontEnd.h"

#include "core/dsp/ArrayKernels.h"
#include "core/models/texture/FineSpectrum.h"
#include "core/models/texture/Survey.h"

namespace sough {
namespace {

constexpr std::size_t kWrapSteps = kShortTaps / 2;
/// The sizes that FFTW does in one pass.
constexpr std::array<std::size_t, 13> kPhaseCounts{2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 64};

/// In bands of the product's own ERB scale.
double spacingOf(AuditoryKind kind)
{
    return kind == AuditoryKind::LongTerm ? kBandCount / 37.0 : (bandPosition(8000) - bandPosition(50)) / 33;
}

} // namespace

std::vector<double> auditoryCentresHz(AuditoryKind kind)
{
    const double first = kind == AuditoryKind::LongTerm ? 0 : bandPosition(50);
    std::vector<double> centres(static_cast<std::size_t>((kBandCount - first) / spacingOf(kind) + 1.001));
    for (std::size_t band = 0; band < centres.size(); ++band) {
        centres[band] = hzAtBandPosition(first + static_cast<double>(band) * spacingOf(kind));
    }
    return centres;
}

template <class Response>
void FrontEnd::addBand(double lowHz, double highHz, double leastRateHz, const Response &response)
{
    const double binHz = kStepRateHz / static_cast<double>(m_steps);
    Band &band = m_bands.emplace_back();
    band.firstBin = static_cast<std::size_t>(std::ceil(std::max(lowHz, kLowestHz) / binHz));
    const std::size_t count = static_cast<std::size_t>(std::min(highHz, kHighestHz) / binHz) - band.firstBin;
    band.gains.resize(paddedCount(count));
    for (std::size_t bin = 0; bin < count; ++bin) {
        band.gains[bin] = Complex(response(static_cast<double>(band.firstBin + bin) * binHz));
    }
    const std::size_t needed = std::max(band.gains.size(), static_cast<std::size_t>(leastRateHz / binHz));
    band.phases = *std::ranges::find_if(kPhaseCounts, [&](std::size_t phases) { return phases * m_steps >= needed; });
    band.analytic.resize(band.phases * m_steps);
    band.power.resize(m_steps);
    band.squaredPower.resize(m_steps);
    if (!m_polyphases.contains(band.phases)) {
        m_polyphases[band.phases] = polyphase(band.phases);
    }
}

FrontEnd::FrontEnd(AuditoryKind kind, std::size_t steps, const FineValues &spectrum, std::size_t workers)
    : m_steps(steps)
{
    for (const double centreHz : auditoryCentresHz(kind)) {
        if (kind == AuditoryKind::LongTerm) {
            const double centre = bandPosition(centreHz);
            const double lowHz = hzAtBandPosition(centre - spacingOf(kind));
            const double highHz = hzAtBandPosition(centre + spacingOf(kind));
            addBand(lowHz, highHz, 1.5 * (highHz - lowHz), [&](double hz) {
                return std::polar(std::abs(std::cos(kPi / 2 * (bandPosition(hz) - centre) / spacingOf(kind))), 0.0);
            });
        } else {
            // Equation 1 at order 4. Three widths from its centre it is 40 dB down, and is faded out.
            const double widthHz = 1.0183 * (24.7 + 0.108 * centreHz);
            addBand(centreHz - 3 * widthHz, centreHz + 3 * widthHz, 0, [&](double hz) {
                const double away = (hz - centreHz) / widthHz;
                const std::complex<double> pole = std::complex(1.0, -away) / (1 + away * away);
                return pole * pole * pole * pole * (std::abs(away) < 2.5 ? 1 : raisedCosine(6 - 2 * std::abs(away)));
            });
        }
        m_bands.back().envelope.resize(steps);
        m_bands.back().compressionSlopes.resize(m_bands.back().analytic.size());
    }
    // Three octaves and more each, with edges half an octave wide.
    for (const std::array<double, 2> &edgesHz : {std::array{400.0, 5000.0}, std::array{1600.0, 30000.0}}) {
        addBand(edgesHz[0], edgesHz[1], 1.3 * (std::min(edgesHz[1], kHighestHz) - edgesHz[0]), [&](double hz) {
            return std::complex(raisedCosine(2 * std::log2(std::min(hz / edgesHz[0], edgesHz[1] / hz))));
        });
    }

    const std::vector<std::size_t> edges = fineEdgeBins(steps * kStepFrames);
    for (Band &band : m_bands) {
        for (std::size_t fine = 0; fine < kFineBandCount; ++fine) {
            const std::size_t from = std::max(edges[fine], band.firstBin);
            const std::size_t until = std::min(edges[fine + 1], band.firstBin + band.gains.size());
            if (from < until) {
                band.referencePower += static_cast<double>(energyOf(&band.gains[from - band.firstBin], until - from)) *
                                       spectrum[fine] / static_cast<double>(edges[fine + 1] - edges[fine]);
            }
        }
        const float scale = static_cast<float>(1 / std::sqrt(band.referencePower));
        std::ranges::for_each(band.gains, [scale](Complex &gain) { gain *= scale; });
    }
    m_scratch.assign(workers, {.first = ComplexBuffer(kPhaseCounts.back() * steps),
                               .second = ComplexBuffer(kPhaseCounts.back() * steps),
                               .wrapped = FloatBuffer(steps + 2 * kWrapSteps),
                               .factors = FloatBuffer(steps)});
}

FrontEnd::Polyphase FrontEnd::polyphase(std::size_t phases) const
{
    Polyphase result{.twiddles = ComplexBuffer(phases * m_steps), .taps = std::vector<float>(phases * kShortTaps)};
    float sum = 0;
    for (std::size_t phase = 0; phase < phases; ++phase) {
        const std::complex<double> turn =
            std::polar(1.0, 2 * kPi * static_cast<double>(phase) / static_cast<double>(phases * m_steps));
        std::complex<double> twiddle = 1;
        for (std::size_t step = 0; step < m_steps; ++step, twiddle *= turn) {
            result.twiddles[phase * m_steps + step] = Complex(twiddle);
        }
        for (std::size_t tap = 0; tap < kShortTaps; ++tap) {
            const double away =
                static_cast<double>(tap) - 2.5 + (static_cast<double>(phase) + 0.5) / static_cast<double>(phases);
            const double sinc = std::abs(away) < 1e-9 ? 1 : std::sin(kPi * away) / (kPi * away);
            result.taps[phase * kShortTaps + tap] = static_cast<float>(sinc * std::cos(kPi * away / kShortTaps));
            sum += result.taps[phase * kShortTaps + tap];
        }
    }
    std::ranges::for_each(result.taps, [sum](float &tap) { tap /= sum; });
    return result;
}

void FrontEnd::wrapEnds(FloatBuffer &wrapped) const noexcept
{
    std::copy_n(&wrapped[m_steps], kWrapSteps, wrapped.data());
    std::copy_n(&wrapped[kWrapSteps], kWrapSteps, &wrapped[m_steps + kWrapSteps]);
}

void FrontEnd::forward(std::size_t index, const ComplexBuffer &bins, std::size_t worker)
{
    Band &band = m_bands[index];
    Scratch &scratch = m_scratch[worker];
    const Polyphase &shared = m_polyphases.at(band.phases);
    // One long inverse FFT, split into columns and rows and left untransposed: each phase then lies in a row, which
    // fits the cache and is filtered with whole vectors.
    multiplyComplex(&bins[band.firstBin], band.gains.data(), false, band.gains.size(), scratch.first.data());
    std::fill_n(scratch.first.data() + band.gains.size(), band.analytic.size() - band.gains.size(), 0.0F);
    fftColumns(scratch.first.data(), scratch.second.data(), m_steps, band.phases, FftWay::Inverse);
    for (FloatBuffer *const sum : {&band.envelope, &band.power, &band.squaredPower}) {
        std::ranges::fill(*sum, 0.0F);
    }
    for (std::size_t phase = 0; phase < band.phases; ++phase) {
        const std::size_t first = phase * m_steps;
        multiplyComplex(&scratch.second[first], &shared.twiddles[first], false, m_steps, scratch.first.data());
        fftRows(scratch.first.data(), &band.analytic[first], m_steps, 1, FftWay::Inverse);
        addPowers(&band.analytic[first], m_steps, band.power.data(), band.squaredPower.data());
        if (!band.envelope.empty()) {
            compressPowers(&band.analytic[first], kFloorPower, kCompression, m_steps, &scratch.wrapped[kWrapSteps],
                           &band.compressionSlopes[first]);
            wrapEnds(scratch.wrapped);
            addFiltered(scratch.wrapped.data(), &shared.taps[phase * kShortTaps], m_steps, band.envelope.data());
        }
    }
    const float share = 1 / static_cast<float>(band.phases);
    for (std::size_t step = 0; step < m_steps; ++step) {
        band.power[step] *= share;
        band.squaredPower[step] *= share;
    }
}

void FrontEnd::backward(std::size_t index, const FloatBuffer &envelopeSlopes, const FloatBuffer &weights,
                        float powerSlope, float squareSlope, std::size_t worker)
{
    Band &band = m_bands[index];
    Scratch &scratch = m_scratch[worker];
    const Polyphase &shared = m_polyphases.at(band.phases);
    const float share = 1 / static_cast<float>(band.phases);
    std::ranges::copy(envelopeSlopes, &scratch.wrapped[kWrapSteps]);
    wrapEnds(scratch.wrapped);
    for (std::size_t phase = 0; phase < band.phases; ++phase) {
        const std::size_t first = phase * m_steps;
        std::ranges::fill(scratch.factors, 0.0F);
        if (!band.envelope.empty()) {
            std::array<float, kShortTaps> taps{};
            std::ranges::reverse_copy(std::span(shared.taps).subspan(phase * kShortTaps, kShortTaps), taps.begin());
            addFiltered(scratch.wrapped.data(), taps.data(), m_steps, scratch.factors.data());
            for (std::size_t step = 0; step < m_steps; ++step) {
                scratch.factors[step] *= 2 * band.compressionSlopes[first + step];
            }
        }
        scaleByPower(scratch.factors.data(), weights.data(), 2 * share * powerSlope, 4 * share * squareSlope, m_steps,
                     &band.analytic[first]);
        fftRows(&band.analytic[first], scratch.first.data(), m_steps, 1, FftWay::Forward);
        multiplyComplex(scratch.first.data(), &shared.twiddles[first], true, m_steps, &scratch.second[first]);
    }
    fftColumns(scratch.second.data(), scratch.first.data(), m_steps, band.phases, FftWay::Forward);
    multiplyComplex(scratch.first.data(), band.gains.data(), true, band.gains.size(), band.analytic.data());
}

void FrontEnd::addGradient(std::size_t firstBin, std::size_t endBin, ComplexBuffer &gradient) const
{
    for (const Band &band : m_bands) {
        const std::size_t from = std::max(firstBin, band.firstBin);
        const std::size_t until = std::min(endBin, band.firstBin + band.gains.size());
        if (from < until) {
            addScaled(partsOf(&band.analytic[from - band.firstBin]), 1, 2 * (until - from), partsOf(&gradient[from]));
        }
    }
}

} // namespace sough
