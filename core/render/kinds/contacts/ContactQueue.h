#pragma once

#include "core/models/rolling/RollingSound.h"
#include "core/render/voices/Voice.h"

namespace sough {

/// One contact as it is to be heard. Its pitch and strength are fixed when it is struck.
struct Strike {
    const ContactShape *shape = nullptr;
    RandomKey key = 0;
    /// In frames of the output.
    std::int64_t onsetFrame = 0;
    std::int64_t firstFrame = 0;
    std::int64_t endFrame = 0;
    /// Frames of the waveform to one of the output.
    double step = 1;
    /// With its sign.
    float gain = 0;
};

/// The latest contacts of a voice. It depends on the time alone: after a seek it replays as much of the past as can
/// still ring, which takes no audio. All but construction suits the audio thread.
class ContactQueue final : public VoicePart {
public:
    /// Where more would ring at once, the oldest are cut off.
    static constexpr std::size_t kMostStrikes = 128;

    /// The voice's sounds must be ready.
    explicit ContactQueue(const Voice &voice);

    /// Strikes all contacts that can be heard by the end of frame `frameIndex`.
    void advance(Voice &voice, const Listener &listener, std::int64_t frameIndex, std::size_t hopFrames,
                 int rateHz) noexcept;
    /// Lets the contacts of the voice before an edit ring on, if that has the same sounds.
    void continueFrom(const VoicePart &part) noexcept override;
    void retune(const Voice &voice) noexcept override;
    void reset() noexcept override { m_frameIndex.reset(); }

    /// Calls use(strike) for each that sounds between two frames, the oldest first.
    template <class Use> void forEach(std::int64_t firstFrame, std::int64_t endFrame, const Use &use) const noexcept
    {
        for (std::size_t number = m_count - std::min(m_count, kMostStrikes); number < m_count; ++number) {
            if (const Strike &strike = m_strikes[number % kMostStrikes];
                strike.firstFrame < endFrame && strike.endFrame > firstFrame) {
                use(strike);
            }
        }
    }

private:
    void strikeWithin(Voice &voice, const Listener &listener, const Hop &hop, int rateHz) noexcept;

    std::array<const RollingSound *, 2> m_sounds{};
    /// How long any of its contacts can sound after its time, and before it.
    double m_ringSeconds = 0;
    double m_leadSeconds = 0;

    std::array<Strike, kMostStrikes> m_strikes;
    std::size_t m_count = 0;
    std::optional<std::int64_t> m_frameIndex;
    std::int64_t m_nextHop = 0;
};

} // namespace sough
