#include "core/render/TextureLane.h"

#include "core/dsp/ArrayKernels.h"
#include "core/render/TextureReadings.h"

namespace sough {
namespace {

/// The first zero of the Bessel function J0: a phase that swings this far keeps no correlation with what it was.
constexpr double kFullDepth = 2.405;
/// Over fewer bins than this, a swing would delay the sound past the end of the frame's silence.
constexpr std::size_t kLeastKnotBins = 4;

enum Draw : std::uint8_t { Scatter, Drift, Loosen };

/// Along a time line, a stand-in is read just where its own reader is.
bool standsIn(const SecondaryReadings &heard) noexcept
{
    return std::ranges::any_of(heard.readings, [](const TakePlace &reading) {
        return reading.stock->plan().followsTime && reading.stock->best(reading.slot) == nullptr;
    });
}

/// The swing in every channel that scales their correlation, which is J0 squared. J0(x) is about (1 - x^2 / 8)^2.
double depthFor(float correlation) noexcept
{
    return std::min(std::sqrt(8 * (1 - std::pow(double{correlation}, 0.25))), kFullDepth);
}

} // namespace

TextureLane::TextureLane(const RenderSetup &setup, PieceFilter &pieces)
    : m_setup(setup),
      m_reader(setup.settings.rateHz, 2 * setup.hopFrames),
      m_steering(setup, setup.standard),
      m_pieces(pieces),
      m_piece(2 * setup.hopFrames),
      m_loosened(setup.standard.spread.binCount)
{
    double knotPosition = 0;
    for (std::size_t bin = 0; bin < m_loosened.size(); ++bin) {
        const double position = bandPosition(static_cast<double>(bin) * setup.standard.spread.binHz);
        if (bin == 0 || (bin >= m_knotBins.back() + kLeastKnotBins && position >= knotPosition + 1.5)) {
            m_knotBins.push_back(bin);
            knotPosition = position;
        }
    }
    m_knotBins.push_back(m_loosened.size() + kLeastKnotBins);
}

/// Leaves the readings' sum in m_piece, unless there is nothing to read.
bool TextureLane::gather(const TextureVoice &texture, const SecondaryReadings &heard, const Hop &hop) noexcept
{
    const std::size_t hopFrames = m_setup.hopFrames;
    std::ranges::fill(m_piece, 0.0F);
    bool any = false;
    for (const TakePlace &reading : heard.readings) {
        if (const Take *const take = texture.takeFor(reading)) {
            // A stand-in is read elsewhere, or it would add to itself.
            const bool moves = !reading.stock->plan().followsTime && take != reading.stock->best(reading.slot);
            const std::size_t aside = moves ? reading.slot * take->samples.size() / reading.stock->slotCount() : 0;
            m_reader.add(take->samples, (hop.index - 1) * static_cast<std::int64_t>(hopFrames),
                         heard.leadFrames + reading.shiftFrames + static_cast<std::int64_t>(aside),
                         std::sqrt(reading.weight), m_piece);
            any = true;
        }
    }
    return any;
}

/// Swings the phase of each part of the spectrum at its own slow rate, which leaves the envelopes as they are.
void TextureLane::scatterPhases(RandomKey key, double depth, double turnsPerSecond, double seconds,
                                Spectrum &spectrum) const noexcept
{
    const auto phaseAt = [&](std::size_t knot) {
        const double rateHz = 1 + 2 * uniform(key, 2 * knot);
        return depth * std::sin(2 * kPi * (rateHz * seconds + uniform(key, 2 * knot + 1)));
    };
    double phase = phaseAt(0);
    Complex turn(std::polar(1.0, phase + 2 * kPi * turnsPerSecond * seconds));
    for (std::size_t knot = 1; knot < m_knotBins.size(); ++knot) {
        const double before = std::exchange(phase, phaseAt(knot));
        const Complex step(
            std::polar(1.0, (phase - before) / static_cast<double>(m_knotBins[knot] - m_knotBins[knot - 1])));
        for (std::size_t bin = m_knotBins[knot - 1]; bin < std::min(m_knotBins[knot], spectrum.size()); ++bin) {
            const Complex turned = times({spectrum.real[bin], spectrum.imaginary[bin]}, turn);
            spectrum.real[bin] = turned.real();
            spectrum.imaginary[bin] = turned.imag();
            turn = times(turn, step);
        }
    }
}

void TextureLane::add(Voice &voice, const Placements &placements, std::size_t index, const Hop &hop) noexcept
{
    // Every other statistic is relative to the spectrum, so an equaliser needs no new takes.
    m_pieces.setPath(voice, placements, index);
    const double looseness = m_setup.channelCount() > 1 ? depthFor(placements.correlation[index]) : 0;
    forEachSecondary(voice, placements, index, hop, m_setup.channelCount(), [&](const SecondaryReadings &heard) {
        if (!gather(*voice.texture, heard, hop)) {
            return;
        }
        Spectrum &spectrum = m_pieces.transform(m_piece);
        const RandomKey key = childKey(voice.key, heard.reader);
        if (voice.texture->sharesTakes(heard.reader) || standsIn(heard)) {
            scatterPhases(childKey(key, Scatter), kFullDepth, 4 * uniform(key, Drift) - 2, hop.seconds, spectrum);
        }
        for (const ChannelGain &channel : m_steering.aim(placements.secondary(index, heard.secondary))) {
            if (looseness > 0) {
                std::ranges::copy(spectrum.real, m_loosened.real.begin());
                std::ranges::copy(spectrum.imaginary, m_loosened.imaginary.begin());
                scatterPhases(childKey(childKey(key, Loosen), channel.channel), looseness, 0, hop.seconds, m_loosened);
            }
            m_steering.mix(looseness > 0 ? m_loosened : spectrum, std::sqrt(heard.share), channel, m_pieces.spectra());
        }
    });
}

} // namespace sough
