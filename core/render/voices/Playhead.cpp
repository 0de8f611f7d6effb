#include "core/render/voices/Playhead.h"

namespace sough {
namespace {

/// Past its end, a sound's last levels fade into endless playback over this long.
constexpr double kHandOverSeconds = 0.1;

float shareWithin(PlayedSpan span, double fromSeconds, double untilSeconds) noexcept
{
    if (span.fromSeconds >= fromSeconds && span.untilSeconds <= untilSeconds) {
        return 1;
    }
    const double within = std::min(span.untilSeconds, untilSeconds) - std::max(span.fromSeconds, fromSeconds);
    return within > 0 ? static_cast<float>(within / span.lengthSeconds()) : 0;
}

} // namespace

Playhead::Playhead(const Envelope &envelope, Playback playback, double offsetSeconds, RandomKey key)
    : m_durationSeconds(envelope.durationSeconds()),
      m_offsetSeconds(offsetSeconds),
      m_playback(playback),
      m_wander(playback == Playback::Endless || playback == Playback::Extend ? std::make_unique<Wander>(envelope, key)
                                                                             : nullptr)
{
}

void Playhead::addPass(PlayedSpan span, double pass, Cues &cues) noexcept
{
    m_plainFromSeconds = std::max(pass * m_durationSeconds, m_offsetSeconds);
    m_plainUntilSeconds = (pass + 1) * m_durationSeconds;
    m_plain = {.shiftSeconds = -pass * m_durationSeconds,
               .weight = 1,
               .pass = static_cast<std::int32_t>(std::fmod(pass, 2e9))};
    cues.add(m_plain, shareWithin(span, m_plainFromSeconds, m_plainUntilSeconds));
}

Cues Playhead::findCues(PlayedSpan span) noexcept
{
    Cues cues;
    const float entered = shareWithin(span, m_offsetSeconds, span.untilSeconds);
    if (entered == 0) {
        return cues;
    }
    if (m_playback == Playback::Once || (m_playback == Playback::Extend && span.untilSeconds <= m_durationSeconds)) {
        addPass(span, 0, cues);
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
        const double past = (span.middleSeconds() - m_durationSeconds) / kHandOverSeconds;
        const float wandering = m_playback == Playback::Endless ? 1 : static_cast<float>(raisedCosine(past));
        cues.add({.shiftSeconds = 0, .weight = 1 - wandering, .pass = 0}, entered);
        for (Cue cue : m_wander->cuesAt(span.middleSeconds())) {
            cue.chance *= wandering;
            cues.add(cue, entered * wandering);
        }
    }
    return cues;
}

} // namespace sough
