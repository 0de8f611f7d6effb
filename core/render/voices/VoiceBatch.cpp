#include "core/render/voices/VoiceBatch.h"

namespace sough {

std::size_t VoiceBatch::placeFor(VoiceId id) const noexcept
{
    const std::span<const Voice> held = std::span(m_voices).first(m_count);
    return static_cast<std::size_t>(std::ranges::lower_bound(held, id, {}, &Voice::bankId) - held.begin());
}

void VoiceBatch::insert(std::size_t index, Voice &voice) noexcept
{
    for (++m_count; index < m_count; ++index) {
        std::swap(m_voices[index], voice);
    }
}

void VoiceBatch::remove(std::size_t index, Voice &empty) noexcept
{
    for (std::size_t place = m_count--; place-- > index;) {
        std::swap(m_voices[place], empty);
    }
}

void VoiceBatch::moveTail(std::size_t first, VoiceBatch &empty) noexcept
{
    std::ranges::swap_ranges(voices().subspan(first), empty.m_voices);
    empty.m_count = m_count - first;
    m_count = first;
}

void VoiceBatch::relist() noexcept
{
    m_voicesOf.fill(0);
    for (std::size_t index = 0; index < kBatchSize; ++index) {
        m_motion.sources[index] = m_voices[index].source.get();
        m_motion.forget(index);
        for (std::size_t kind = 0; kind < kMostKinds; ++kind) {
            m_voicesOf[kind] |= static_cast<VoiceMask>(((m_voices[index].kinds >> kind) & 1U) << index);
        }
    }
    m_hasLongBands = std::ranges::any_of(voices(), &Voice::longBands);
    m_hasHistory = std::ranges::any_of(voices(), &Voice::hasHistory);
    m_needsShaping = std::ranges::any_of(voices(), &Voice::needsShaping);
    m_repeats = std::ranges::any_of(voices(), [](const Voice &voice) { return voice.repeater != nullptr; });
}

void VoiceBatch::place(const ListenerPose &listener, double seconds, Placements &placements) noexcept
{
    for (std::size_t index = 0; m_repeats && index < m_count; ++index) {
        if (m_voices[index].cue(seconds)) {
            m_motion.forget(index);
        }
    }
    m_motion.moveTo(seconds);
    placeBatch(m_motion, listener, seconds, placements);
    for (std::size_t index = 0; m_repeats && index < m_count; ++index) {
        if (const Repeater *const repeater = m_voices[index].repeater.get();
            repeater != nullptr && repeater->turnDeg() != 0) {
            placements.turn(index, repeater->turnDeg());
        }
    }
    placements.heard = listener.isSilent ? 0 : std::numeric_limits<VoiceMask>::max();
    for (std::size_t index = 0; m_needsShaping && index < m_count; ++index) {
        if (m_voices[index].needsShaping && !m_voices[index].shape(listener, seconds, index, placements)) {
            placements.heard &= static_cast<VoiceMask>(~(1U << index));
        }
    }
}

} // namespace sough
