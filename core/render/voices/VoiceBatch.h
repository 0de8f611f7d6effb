#pragma once

#include "core/render/voices/Voice.h"

namespace sough {

constexpr std::size_t kMostKinds = 8;
/// A bit for each voice of a batch.
using VoiceMask = std::uint16_t;

constexpr bool holds(VoiceMask mask, std::size_t index) noexcept
{
    return ((mask >> index) & 1U) != 0;
}

/// Voices that go through the renderer together, one to a vector lane, in order of id.
/// All but construction and destruction suits the audio thread.
class VoiceBatch {
public:
    std::span<Voice> voices() noexcept { return std::span(m_voices).first(m_count); }
    std::size_t size() const noexcept { return m_count; }
    VoiceId firstId() const noexcept { return m_voices[0].bankId(); }
    /// Of the voice with that id, or of the first one after it.
    std::size_t placeFor(VoiceId id) const noexcept;

    /// These swap, so an empty voice is left in the place of one that has been taken.
    void insert(std::size_t index, Voice &voice) noexcept;
    void remove(std::size_t index, Voice &empty) noexcept;
    void moveTail(std::size_t first, VoiceBatch &empty) noexcept;
    /// Call it after those, and after swapping a voice for another.
    void relist() noexcept;
    /// Call it after changing one of a voice's numbers.
    void touch(std::size_t index) noexcept { m_motion.forget(index); }

    void place(const ListenerPose &listener, double seconds, Placements &placements) noexcept;

    /// What any of its voices asks for, so that the other batches can be passed over.
    VoiceMask voicesOf(std::size_t kind) const noexcept { return m_voicesOf[kind]; }
    bool hasLongBands() const noexcept { return m_hasLongBands; }
    bool hasHistory() const noexcept { return m_hasHistory; }

private:
    std::size_t m_count = 0;
    std::array<VoiceMask, kMostKinds> m_voicesOf{};
    bool m_hasLongBands = false;
    bool m_hasHistory = false;
    bool m_needsShaping = false;
    bool m_repeats = false;
    Motion m_motion;
    PerVoice<Voice> m_voices;
};

} // namespace sough
