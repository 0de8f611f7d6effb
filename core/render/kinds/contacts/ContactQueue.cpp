#include "core/render/kinds/contacts/ContactQueue.h"

#include <utility>

namespace sough {
namespace {

/// At a roughness of 1 a contact strays by up to half the gap to its neighbour, but no further than this.
constexpr double kMostStraySeconds = 0.015;
/// And its amplitude has a deviation of this many nepers, 6 dB.
constexpr double kStrengthNepers = 0.69;

enum class StrikeDraw : std::uint8_t { Chance, Stray, Strength, Sign };

/// A contact may have been struck long before a seek, so a curve that follows the place finds that place for itself.
double valueAt(const Curve &curve, const Source &source, const Listener &listener, double seconds) noexcept
{
    return curve.valueAt(placeOn(curve, source, listener, seconds));
}

/// At a roughness of 1. Contacts keep their order, and stay within the sound.
double straySeconds(const RollingSound &sound, const Contact &contact, RandomKey key) noexcept
{
    const double side = 2 * uniform(key, StrikeDraw::Stray) - 1;
    const double before = &contact == &sound.contacts().front() ? 0 : (&contact - 1)->seconds;
    const double after = &contact == &sound.contacts().back() ? sound.durationSeconds() : (&contact + 1)->seconds;
    return side * std::min((side < 0 ? contact.seconds - before : after - contact.seconds) / 2, kMostStraySeconds);
}

/// A random sign makes the powers of contacts add, whether they are neighbours or of twin sources. The strength is
/// log-normal with a mean power of 1.
Strike strikeOf(const Contact &contact, RandomKey key, double seconds, double ratio, double roughness,
                int rateHz) noexcept
{
    const double pitch = ratio * contact.pitchRatio;
    const double step = pitch * kReferenceRateHz / rateHz;
    const double deviation = kStrengthNepers * roughness;
    const double normal = std::clamp(std::numbers::sqrt2 * gaussian(key, StrikeDraw::Strength).real(), -3.0, 3.0);
    const double gain = contact.gain * std::sqrt(pitch) * std::exp(deviation * (normal - deviation));
    const std::int64_t onset = std::llround(seconds * rateHz);
    // A waveform that is read fast spreads a little past its ends.
    const auto framesFor = [step](std::size_t frames) {
        return std::llround(static_cast<double>(frames) / step) + std::int64_t{Varispeed::kMarginFrames / 2};
    };
    return {.shape = contact.shape.get(),
            .key = key,
            .onsetFrame = onset,
            .firstFrame = onset - framesFor(ContactShape::kOnsetFrame),
            .endFrame = onset + framesFor(contact.shape->waveform.size() - ContactShape::kOnsetFrame),
            .step = step,
            .gain = static_cast<float>(uniform(key, StrikeDraw::Sign) < 0.5 ? gain : -gain)};
}

} // namespace

ContactQueue::ContactQueue(const Voice &voice)
{
    for (std::size_t side = 0; side < voice.sounds.size(); ++side) {
        m_sounds[side] = RollingSound::of(*voice.sounds[side].sound);
    }
    retune(voice);
}

void ContactQueue::retune(const Voice &voice) noexcept
{
    m_ringSeconds = 0;
    m_leadSeconds = 0;
    const Curve &pitch = voice.source->pitchSemitones;
    const double lowestRatio = pitchRatio(
        pitch.isConstant() ? pitch.valueAt(0) : std::ranges::min(pitch.points(), {}, &Curve::Point::value).value);
    for (const RollingSound *const sound : m_sounds) {
        if (sound != nullptr) {
            m_ringSeconds = std::max(m_ringSeconds, sound->longestRingSeconds() / lowestRatio);
            m_leadSeconds = std::max(m_leadSeconds, sound->longestLeadSeconds() / lowestRatio);
        }
    }
}

void ContactQueue::continueFrom(const VoicePart &part) noexcept
{
    if (const ContactQueue &earlier = static_cast<const ContactQueue &>(part); earlier.m_sounds == m_sounds) {
        m_strikes = earlier.m_strikes;
        m_count = earlier.m_count;
        m_frameIndex = earlier.m_frameIndex;
        m_nextHop = earlier.m_nextHop;
    }
}

void ContactQueue::advance(Voice &voice, const Listener &listener, std::int64_t frameIndex, std::size_t hopFrames,
                           int rateHz) noexcept
{
    // A frame reaches a hop each way, and a hop's contacts lie up to half a hop from its middle.
    const double hopSeconds = static_cast<double>(hopFrames) / rateHz;
    const auto hopsFor = [hopSeconds](double seconds) { return static_cast<std::int64_t>(seconds / hopSeconds) + 2; };
    if (std::exchange(m_frameIndex, frameIndex) != frameIndex - 1) {
        m_count = 0;
        m_nextHop = std::max<std::int64_t>(frameIndex - hopsFor(m_ringSeconds), 0);
    }
    for (; m_nextHop <= frameIndex + hopsFor(m_leadSeconds); ++m_nextHop) {
        strikeWithin(voice, listener, Hop(m_nextHop, hopSeconds), rateHz);
    }
}

void ContactQueue::strikeWithin(Voice &voice, const Listener &listener, const Hop &hop, int rateHz) noexcept
{
    const Source &source = *voice.source;
    // Each edge of a hop has one roughness for both its sides, so no contact slips between two hops.
    const double firstRoughness = source.roughness.valueAt(hop.fromSeconds);
    const double lastRoughness = source.roughness.valueAt(hop.untilSeconds);
    const double reachSeconds = kMostStraySeconds * std::max(firstRoughness, lastRoughness);
    const double morph = voice.sounds.size() > 1 ? valueAt(source.morph, source, listener, hop.seconds) : 0;
    for (PlayedSound &played : voice.sounds) {
        const RollingSound *const rolling = m_sounds[&played - voice.sounds.data()];
        const PlayedSpan span = played.own(voice.spanOf(hop));
        const double share = (&played == voice.sounds.data() ? 1 - morph : morph) *
                             keptContactShare((hop.untilSeconds - hop.fromSeconds) / span.lengthSeconds());
        for (const Cue &cue : rolling != nullptr ? played.playhead.cuesFor(span) : Cues()) {
            const double from = span.fromSeconds + cue.shiftSeconds;
            const double until = span.untilSeconds + cue.shiftSeconds;
            const double entry = played.playhead.offsetSeconds() + cue.shiftSeconds;
            for (const Contact &contact : rolling->between(from - reachSeconds, until + reachSeconds)) {
                const RandomKey key = childKey(childKey(played.key, cue.pass), &contact - rolling->contacts().data());
                const double stray = straySeconds(*rolling, contact, key);
                const double ahead = contact.seconds + firstRoughness * stray - from;
                const double behind = until - (contact.seconds + lastRoughness * stray);
                if (ahead < 0 || behind <= 0 || contact.seconds + firstRoughness * stray < entry ||
                    uniform(key, StrikeDraw::Chance) >= share * cue.chance) {
                    continue;
                }
                const double seconds = std::lerp(hop.fromSeconds, hop.untilSeconds, ahead / (ahead + behind));
                const double ratio = pitchRatio(valueAt(source.pitchSemitones, source, listener, seconds));
                m_strikes[m_count++ % kMostStrikes] = strikeOf(contact, key, seconds, ratio, lastRoughness, rateHz);
            }
        }
    }
}

} // namespace sough
