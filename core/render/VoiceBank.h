#pragma once

#include "core/render/Placements.h"
#include "core/render/Voice.h"

#include <optional>

namespace sough {

/// The audible sources of a scene, ready for one renderer. Make and free it off the audio thread.
class VoiceBank {
public:
    /// With `onlyId`, that one source as it sounds in the whole scene: a stem.
    explicit VoiceBank(ScenePtr scene, std::optional<std::uint32_t> onlyId = std::nullopt);

    const Scene &scene() const noexcept { return *m_scene; }
    std::size_t batchCount() const noexcept { return m_motions.size(); }
    std::span<Voice> batch(std::size_t index) noexcept;

    void place(std::size_t batchIndex, const ListenerPose &listener, double seconds, Placements &placements) noexcept;

    /// Takes over from the bank of the scene before an edit, so that a new stretch changes a playhead's speed and not
    /// its place.
    void continueFrom(const VoiceBank &earlier, double seconds) noexcept;
    /// Forgets that, so that playback is again just as an export.
    void reset() noexcept;

private:
    ScenePtr m_scene;
    /// In order of id.
    std::vector<Voice> m_voices;
    std::vector<Motion> m_motions;
};

} // namespace sough
