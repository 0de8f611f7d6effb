#pragma once

#include "core/render/voices/Placements.h"
#include "core/render/voices/Voice.h"

#include <optional>

namespace sough {

/// The audible sources of a scene, ready for one renderer. Make and free it off the audio thread.
class VoiceBank {
public:
    /// What any voice of a batch asks for, so that the other batches can be passed over.
    struct Needs {
        bool lowLane = false;
        /// Crackles, partials, contacts or a texture.
        bool events = false;
        /// A seek must replay the phases of its partials.
        bool history = false;
    };

    /// With `onlyId`, that one source as it sounds in the whole scene: a stem.
    explicit VoiceBank(ScenePtr scene, std::optional<std::uint32_t> onlyId = std::nullopt);

    const Scene &scene() const noexcept { return *m_scene; }
    std::size_t batchCount() const noexcept { return m_motions.size(); }
    std::span<Voice> batch(std::size_t index) noexcept;
    Needs needs(std::size_t batchIndex) const noexcept { return m_needs[batchIndex]; }

    void place(std::size_t batchIndex, const ListenerPose &listener, double seconds, Placements &placements) noexcept;

    /// Takes over from the bank of the scene before an edit, so that a new stretch changes a playhead's speed and not
    /// its place, and a new pitch bends a tone without breaking it.
    void continueFrom(const VoiceBank &earlier, double seconds) noexcept;
    /// Forgets that, so that playback is again just as an export.
    void reset() noexcept;

private:
    ScenePtr m_scene;
    /// In order of id.
    std::vector<Voice> m_voices;
    std::vector<Motion> m_motions;
    std::vector<Needs> m_needs;
};

} // namespace sough
