#include "core/render/kinds/texture/TextureKind.h"

#include "core/dsp/ArrayKernels.h"
#include "core/render/kinds/texture/TextureReadings.h"
#include "core/scene/Repeats.h"

namespace sough {
namespace {

/// The first zero of the Bessel function J0: a phase that swings this far keeps no correlation with what it was.
constexpr double kFullDepth = 2.405;
/// Over fewer bins than this, a swing would delay the sound past the end of the frame's silence.
constexpr std::size_t kLeastKnotBins = 4;

enum class TextureDraw : std::uint8_t { Scatter, Drift, Loosen, Sway };

/// Along a time line, a stand-in is read just where its own reader is.
bool standsIn(const SecondaryReadings &heard) noexcept
{
    return std::ranges::any_of(heard.readings, [](const TakeReading &reading) {
        return reading.takeSet->plan().followsTime && reading.takeSet->best(reading.slot) == nullptr;
    });
}

/// From -1 to 1, at 1 to 3 Hz.
double swingAt(RandomKey key, std::size_t knot, double seconds) noexcept
{
    return std::sin(2 * kPi * ((1 + 2 * uniform(key, 2 * knot)) * seconds + uniform(key, 2 * knot + 1)));
}

/// The swing in every channel that scales their correlation by J0 squared. J0(x) is about (1 - x^2 / 8)^2.
double depthFor(double correlation) noexcept
{
    return std::min(std::sqrt(8 * (1 - std::pow(correlation, 0.25))), kFullDepth);
}

/// What is left of the correlation between two channels whose knots swing as depthFor(asked) says. It is more than
/// was asked, since between two knots each swing counts in part only.
double correlationLeft(double asked)
{
    constexpr int kSteps = 16;
    const double depth = depthFor(asked);
    double sum = 0;
    for (int step = 0; step < kSteps; ++step) {
        const double share = (step + 0.5) / kSteps;
        sum += std::pow(std::cyl_bessel_j(0.0, depth * share) * std::cyl_bessel_j(0.0, depth * (1 - share)), 2);
    }
    return sum / kSteps;
}

} // namespace

TextureKind::TextureKind(const RenderSetup &setup, Panning &panning)
    : m_setup(setup),
      m_reader(setup.settings.rateHz, 2 * setup.hopFrames),
      m_panning(panning),
      m_piece(2 * setup.hopFrames),
      m_loosened(setup.standard.spread.binCount)
{
    for (std::size_t index = 0; index < m_correlationsLeft.size(); ++index) {
        m_correlationsLeft[index] = correlationLeft(std::pow(static_cast<double>(index) / kLastMark, 4));
    }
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
bool TextureKind::gather(const TextureVoice &texture, const SecondaryReadings &heard, const Hop &hop) noexcept
{
    const std::size_t hopFrames = m_setup.hopFrames;
    std::ranges::fill(m_piece, 0.0F);
    bool any = false;
    for (const TakeReading &reading : heard.readings) {
        if (const Take *const take = texture.takeFor(reading)) {
            // A stand-in is read elsewhere, or it would add to itself.
            const bool moves = !reading.takeSet->plan().followsTime && take != reading.takeSet->best(reading.slot);
            const std::size_t aside = moves ? reading.slot * take->samples.size() / reading.takeSet->slotCount() : 0;
            m_reader.add(take->samples, (hop.index - 1) * static_cast<std::int64_t>(hopFrames),
                         heard.leadFrames + reading.shiftFrames + static_cast<std::int64_t>(aside),
                         std::sqrt(reading.weight), m_piece);
            any = true;
        }
    }
    return any;
}

/// Swings the phase of each part of the spectrum at its own slow rate, which leaves the envelopes as they are.
void TextureKind::scatterPhases(RandomKey key, double depth, double commonPhase, double seconds,
                                Spectrum &spectrum) const noexcept
{
    const auto phaseAt = [&](std::size_t knot) { return depth * swingAt(key, knot, seconds); };
    double phase = phaseAt(0);
    Complex turn(std::polar(1.0, phase + commonPhase));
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

bool TextureKind::playsWhole(const Sound &sound)
{
    return TextureSound::of(sound) != nullptr;
}

std::string TextureKind::problem(const Source &source, std::uint64_t seed)
{
    if (!playsWhole(*source.sound)) {
        return {};
    }
    if (source.repeats() && (strayOf(source, kPitchField) != 0 || strayOf(source, kStretchField) != 1)) {
        return "the repeats of a statistical texture cannot vary in pitch or stretch, as each would need new takes";
    }
    const Source played = repeatOf(source, seed, 0);
    return TextureVoice(played, seed, 0).problem();
}

bool TextureKind::join(Voice &voice, std::uint64_t seed)
{
    if (!playsWhole(*voice.source->sound)) {
        return false;
    }
    voice.parts.push_back(std::make_unique<TextureVoice>(*voice.source, seed, voice.key));
    voice.cost += 200;
    return true;
}

void TextureKind::emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept
{
    forEachVoice(mask, [&](std::size_t index) { add(voices[index], index, moment); });
}

void TextureKind::add(Voice &voice, std::size_t index, const Moment &moment) noexcept
{
    const Placements &placements = moment.placements;
    const Hop &hop = moment.hop;
    const TextureVoice &texture = *voice.part<TextureVoice>();
    // Every other statistic is relative to the spectrum, so an equaliser needs no new takes.
    m_panning.pieces.setPath(voice.equaliserGains(), placements.gainDb[index], placements.airMetres[index]);
    const double wanted = m_setup.channelCount() > 1 ? placements.correlation[index] : 1;
    const double looseness =
        wanted < 1 ? depthFor(std::pow(positionAmong(m_correlationsLeft, wanted) / kLastMark, 4)) : 0;
    // The last tenth, which no swing of the knots takes away, goes by a swing of the whole spectrum.
    const double sway = wanted < m_correlationsLeft[0] ? depthFor(wanted / m_correlationsLeft[0]) : 0;
    forEachSecondary(voice, placements, index, hop, m_setup.channelCount(), [&](const SecondaryReadings &heard) {
        if (!gather(texture, heard, hop)) {
            return;
        }
        Spectrum &spectrum = m_panning.pieces.transform(m_piece);
        const RandomKey key = childKey(voice.key, heard.reader);
        if (texture.sharesTakes(heard.reader) || standsIn(heard)) {
            scatterPhases(childKey(key, TextureDraw::Scatter), kFullDepth,
                          2 * kPi * (4 * uniform(key, TextureDraw::Drift) - 2) * hop.seconds, hop.seconds, spectrum);
        }
        m_panning.addPiece(
            placements.secondary(index, heard.secondary), [&](std::size_t channel, const auto &addToChannel) {
                if (looseness > 0) {
                    std::ranges::copy(spectrum.real, m_loosened.real.begin());
                    std::ranges::copy(spectrum.imaginary, m_loosened.imaginary.begin());
                    const RandomKey own = childKey(childKey(key, TextureDraw::Loosen), channel);
                    scatterPhases(own, looseness, sway * swingAt(childKey(own, TextureDraw::Sway), 0, hop.seconds),
                                  hop.seconds, m_loosened);
                }
                addToChannel(looseness > 0 ? m_loosened : spectrum, std::sqrt(heard.share));
            });
    });
}

} // namespace sough
