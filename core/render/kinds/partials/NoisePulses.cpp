#include "core/render/kinds/partials/NoisePulses.h"

namespace sough {

NoisePulses::NoisePulses(const RenderSetup &setup, PieceFilter &pieces)
    : m_setup(setup),
      m_pieces(pieces),
      m_envelope(2 * setup.hopFrames),
      m_amplitudes(setup.standard.spread.binCount),
      m_noise(setup.hopFrames),
      m_piece(m_envelope.size())
{
}

void NoisePulses::prepare(const Moment &train) noexcept
{
    const double rateHz = m_setup.settings.rateHz;
    const double firstTurns = train.turns - train.hz * m_setup.hopSeconds();
    const std::complex<double> step = std::polar(1.0, 2 * kPi * train.hz / rateHz);
    std::complex<double> pole = std::polar(train.sharpness, 2 * kPi * (firstTurns - std::floor(firstTurns)));
    const double square = train.sharpness * train.sharpness;
    for (float &gain : m_envelope) {
        gain = std::sqrt(static_cast<float>((1 - square) / (1 - 2 * pole.real() + square)));
        pole *= step;
    }

    // The power of a harmonic runs straight from the centre of one group to the next, and ends with the last.
    const auto powerOfOne = [&](std::size_t group) {
        return group < kBandCount ? train.powers[group] / static_cast<double>(harmonicsInGroup(group)) : 0;
    };
    const auto centre = [](std::size_t group) {
        return group < kBandCount ? harmonicGroupCentre(group) : 2 * kMostHarmonics - harmonicGroupCentre(group - 1);
    };
    std::size_t group = 0;
    for (std::size_t bin = 0; bin < m_amplitudes.size(); ++bin) {
        const double number = static_cast<double>(bin) * m_setup.standard.spread.binHz / train.hz;
        while (group + 1 < kBandCount && number > centre(group + 1)) {
            ++group;
        }
        const double along = std::clamp((number - centre(group)) / (centre(group + 1) - centre(group)), 0.0, 1.0);
        const double power = number < 0.5 ? 0 : std::lerp(powerOfOne(group), powerOfOne(group + 1), along);
        // The noise has a power of a half, spread over half the rate.
        m_amplitudes[bin] = std::sqrt(static_cast<float>(power * rateHz / train.hz));
    }
}

const Spectrum &NoisePulses::pieceAt(std::int64_t frameIndex, RandomKey key) noexcept
{
    for (std::size_t half = 0; half < 2; ++half) {
        drawNoise(childKey(key, frameIndex + static_cast<std::int64_t>(half)), NoiseKind::Gaussian, m_noise);
        const std::size_t first = half * m_setup.hopFrames;
        std::ranges::transform(m_noise.real, std::span(m_envelope).subspan(first), &m_piece[first], std::multiplies());
    }
    Spectrum &spectrum = m_pieces.transform(m_piece);
    shapeSpectrum(m_amplitudes.data(), spectrum);
    return spectrum;
}

} // namespace sough
