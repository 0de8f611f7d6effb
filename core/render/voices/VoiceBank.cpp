#include "core/render/voices/VoiceBank.h"

namespace sough {

VoiceBank::VoiceBank(ScenePtr scene, std::optional<std::uint32_t> onlyId) : m_scene(std::move(scene))
{
    const bool anySolo = m_scene->anySolo();
    std::vector<const Source *> audible;
    for (const Source &source : m_scene->sources) {
        if (source.isHeard(anySolo) && source.id == onlyId.value_or(source.id)) {
            audible.push_back(&source);
        }
    }
    std::ranges::sort(audible, {}, &Source::id);
    m_voices.reserve(audible.size());
    m_motions.resize((audible.size() + kBatchSize - 1) / kBatchSize);
    m_needs.resize(m_motions.size());
    SharesCache shares;
    for (const Source *const source : audible) {
        m_motions[m_voices.size() / kBatchSize].sources[m_voices.size() % kBatchSize] = source;
        const Voice &voice = m_voices.emplace_back(*source, m_scene->seed, shares);
        Needs &needs = m_needs[(m_voices.size() - 1) / kBatchSize];
        needs.lowLane = needs.lowLane || voice.longBands > 0;
        needs.events = needs.events || voice.hasCrackles || voice.hasPartials || voice.texture || voice.contacts;
        needs.history = needs.history || (voice.hasPartials && voice.bends);
    }
}

std::span<Voice> VoiceBank::batch(std::size_t index) noexcept
{
    const std::size_t first = index * kBatchSize;
    return std::span(m_voices).subspan(first, std::min(kBatchSize, m_voices.size() - first));
}

void VoiceBank::place(std::size_t batchIndex, const ListenerPose &listener, double seconds,
                      Placements &placements) noexcept
{
    m_motions[batchIndex].moveTo(seconds);
    placeBatch(m_motions[batchIndex], listener, seconds, placements);
    const std::span<const Voice> voices = batch(batchIndex);
    for (std::size_t index = 0; index < voices.size(); ++index) {
        if (voices[index].gainFollowsPlace) {
            placements.gainDb[index] +=
                static_cast<float>(placements.valueOf(voices[index].source->gainDb, index, seconds));
        }
    }
}

void VoiceBank::continueFrom(const VoiceBank &earlier, double seconds) noexcept
{
    std::span<const Voice> rest = earlier.m_voices;
    for (Voice &voice : m_voices) {
        while (!rest.empty() && rest.front().source->id < voice.source->id) {
            rest = rest.subspan(1);
        }
        if (rest.empty() || rest.front().source->id != voice.source->id) {
            continue;
        }
        const Voice &before = rest.front();
        if (before.startSeconds == voice.startSeconds && before.source->offsetSeconds == voice.source->offsetSeconds &&
            seconds > voice.startSeconds) {
            voice.leadSeconds += before.playedBy(seconds) - voice.playedBy(seconds);
        }
        voice.continueFrom(before);
    }
}

void VoiceBank::reset() noexcept
{
    for (Voice &voice : m_voices) {
        voice.reset();
    }
}

} // namespace sough
