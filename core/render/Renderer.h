#pragma once

#include "core/render/RenderSetup.h"
#include "core/scene/Scene.h"

namespace sough {

class Mixer;
class SceneFeed;
class VoiceBank;

/// Scene to samples, for playback, export and tests alike. A sample depends on the scene, the setup and its own
/// index, and not on how the calls before it were cut up or where they began.
/// Construct and destroy it anywhere but the audio thread. Its other calls never allocate, free, lock or wait.
class Renderer {
public:
    /// With `onlyId`, that one source as it sounds in the whole scene: a stem.
    Renderer(RenderSetupPtr setup, const ScenePtr &scene, std::optional<std::uint32_t> onlyId = std::nullopt);
    /// For a scene that changes as it plays. `feed` must outlive it, and serves no other.
    Renderer(RenderSetupPtr setup, SceneFeed &feed);
    ~Renderer();

    const RenderSetup &setup() const noexcept { return *m_setup; }
    /// The index of the next frame to be rendered.
    std::int64_t position() const noexcept { return m_position; }

    /// Acts on what the feed has sent, which fades in over the next window.
    void takeEdits() noexcept;
    /// The next render() first replays what reaches into that frame, which is the work of about seven hops.
    void seek(std::int64_t frame) noexcept;
    /// Whether that is so little that it fits in the time of one hop on any machine that can play the scene.
    bool seeksCheaply() const noexcept;
    /// Replays nothing, and so costs no more than going on. The frames of the old place ring out while those of the
    /// new one come in. After 90 ms the samples are a seek's, but for the phases of tones that are being bent.
    void crossfadeTo(std::int64_t frame) noexcept;
    /// Overwrites any whole number of frames.
    void render(std::span<float> interleaved) noexcept;

private:
    Renderer(RenderSetupPtr setup, std::shared_ptr<VoiceBank> voices, SceneFeed *feed);

    /// Adds the block's frames from `first` on.
    void addBlockTo(std::span<float> interleaved, std::size_t first) const noexcept;

    RenderSetupPtr m_setup;
    SceneFeed *m_feed;
    std::shared_ptr<VoiceBank> m_voices;
    std::unique_ptr<Mixer> m_mixer;
    std::int64_t m_position = 0;
    /// The hop that holds the position, channel after channel.
    FloatBuffer m_block;
    std::optional<std::int64_t> m_blockIndex;
    /// What is left of the place before a crossfade: the end of this is still to be heard.
    FloatBuffer m_tail;
    std::size_t m_tailSamplesLeft = 0;
};

} // namespace sough
