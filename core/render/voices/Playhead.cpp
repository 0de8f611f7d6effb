#include "core/render/voices/Playhead.h"

namespace sough {
namespace {

/// A sound fades into endless playback over this long: before an excluded part, or with its last levels past its end.
constexpr double kHandOverSeconds = 0.1;

float shareWithin(PlayedSpan span, double fromSeconds, double untilSeconds) noexcept
{
    if (span.fromSeconds >= fromSeconds && span.untilSeconds <= untilSeconds) {
        return 1;
    }
    const double within = std::min(span.untilSeconds, untilSeconds) - std::max(span.fromSeconds, fromSeconds);
    return within > 0 ? static_cast<float>(within / span.lengthSeconds()) : 0;
}

std::int32_t passNumber(double pass) noexcept
{
    return static_cast<std::int32_t>(std::fmod(pass, 2e9));
}

} // namespace

Playhead::Playhead(const Layers &layers, Playback playback, double offsetSeconds, RandomKey key)
    : m_durationSeconds(layers.bed.durationSeconds()), m_offsetSeconds(offsetSeconds), m_playback(playback)
{
    const bool wanders = playback == Playback::Endless || playback == Playback::Extend;
    if (wanders || (playback == Playback::Loop && layers.usable.excludesAny())) {
        m_circuit = std::make_unique<const Circuit>(layers);
    }
    if (wanders) {
        m_wander = std::make_unique<Wander>(layers, *m_circuit, key);
    }
}

void Playhead::setPlain(const Cue &cue, double fromSeconds, double untilSeconds) noexcept
{
    m_plain = cue;
    m_plainFromSeconds = std::max(fromSeconds, m_offsetSeconds);
    m_plainUntilSeconds = untilSeconds;
}

void Playhead::addPass(PlayedSpan span, double pass, Cues &cues) noexcept
{
    setPlain({.shiftSeconds = -pass * m_durationSeconds, .weight = 1, .pass = passNumber(pass)},
             pass * m_durationSeconds, (pass + 1) * m_durationSeconds);
    cues.add(m_plain, shareWithin(span, m_plainFromSeconds, m_plainUntilSeconds));
}

void Playhead::addLegs(const Circuit &circuit, double playedSeconds, float entered, Cues &cues) noexcept
{
    const std::span<const Circuit::Leg> legs = circuit.legs();
    const double lap = std::floor(playedSeconds / circuit.loopSeconds());
    const std::size_t index = circuit.legInLoop(playedSeconds - lap * circuit.loopSeconds());
    const Circuit::Leg &leg = legs[index];
    const double from = lap * circuit.loopSeconds() + leg.startSeconds;
    const std::int32_t pass = passNumber(lap * static_cast<double>(legs.size()) + static_cast<double>(index));
    const double shift = leg.range.fromSeconds - from;
    setPlain({.shiftSeconds = shift, .weight = 1, .pass = pass}, from + leg.fadeSeconds,
             from + leg.range.lengthSeconds() - legs[(index + 1) % legs.size()].fadeSeconds);
    const float risen = static_cast<float>(raisedCosine((playedSeconds - from) / leg.fadeSeconds));
    const Circuit::Leg &before = legs[(index + legs.size() - 1) % legs.size()];
    cues.add({.shiftSeconds = shift, .weight = risen, .pass = pass, .chance = risen}, entered);
    cues.add({.shiftSeconds = before.range.untilSeconds - leg.fadeSeconds - from,
              .weight = 1 - risen,
              .pass = pass - 1,
              .chance = 1 - risen},
             entered);
}

float Playhead::wanderingAt(double playedSeconds) noexcept
{
    const TimeRange &range = m_circuit->legs()[m_circuit->legInSound(playedSeconds)].range;
    const double fade = std::min(kHandOverSeconds, range.lengthSeconds() / 2);
    const double fullFrom = range.fromSeconds > 0 ? range.fromSeconds + fade : -HUGE_VAL;
    const bool ends = range.untilSeconds >= m_durationSeconds;
    const double fullUntil = range.untilSeconds - (ends ? 0 : fade);
    setPlain({.shiftSeconds = 0, .weight = 1, .pass = 0}, fullFrom, fullUntil);
    return static_cast<float>(raisedCosine(
        std::max((fullFrom - playedSeconds) / fade, (playedSeconds - fullUntil) / (ends ? kHandOverSeconds : fade))));
}

Cues Playhead::findCues(PlayedSpan span) noexcept
{
    Cues cues;
    const float entered = shareWithin(span, m_offsetSeconds, span.untilSeconds);
    if (entered == 0) {
        return cues;
    }
    if (m_playback == Playback::Once) {
        addPass(span, 0, cues);
    } else if (m_playback == Playback::Loop && m_circuit) {
        addLegs(*m_circuit, span.middleSeconds(), entered, cues);
    } else if (m_playback == Playback::Loop) {
        const double pass = std::floor(std::max(span.fromSeconds, m_offsetSeconds) / m_durationSeconds);
        addPass(span, pass, cues);
        if (span.untilSeconds > m_plainUntilSeconds) {
            addPass(span, pass + 1, cues);
        }
        // A sound so short that it loops many times in one span is still heard all through it.
        if (span.lengthSeconds() > m_durationSeconds && cues.count > 0) {
            cues.items[cues.count - 1].weight += entered - shareWithin(span, m_offsetSeconds, m_plainUntilSeconds);
        }
    } else {
        const double seconds = span.middleSeconds();
        const float wandering = m_playback == Playback::Endless ? 1 : wanderingAt(seconds);
        const float chance = seconds < m_durationSeconds ? 1 - wandering : 1;
        cues.add({.shiftSeconds = 0, .weight = 1 - wandering, .pass = 0, .chance = chance}, entered);
        if (wandering == 0) {
            return cues;
        }
        for (Cue cue : m_wander->cuesAt(seconds)) {
            cue.chance *= wandering;
            cues.add(cue, entered * wandering);
        }
    }
    return cues;
}

} // namespace sough
