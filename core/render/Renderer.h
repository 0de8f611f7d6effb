#pragma once

#include "core/render/RenderSetup.h"
#include "core/render/voices/VoiceBank.h"

namespace sough {

class Mixer;

/// Scene to samples, for playback, export and tests alike. A sample depends on the scene, the setup and its own
/// index, and not on how the calls before it were cut up or where they began.
/// Construct and destroy it anywhere but the audio thread. Its other calls never allocate, free, lock or wait.
class Renderer {
public:
    Renderer(RenderSetupPtr setup, std::unique_ptr<VoiceBank> voices);
    Renderer(RenderSetupPtr setup, ScenePtr scene);
    ~Renderer();

    const RenderSetup &setup() const noexcept { return *m_setup; }
    const Scene &scene() const noexcept { return m_voices->scene(); }
    /// The index of the next frame to be rendered.
    std::int64_t position() const noexcept { return m_position; }

    /// Goes on with another scene, which fades in over the next window. Returns the old bank, to be freed elsewhere.
    [[nodiscard]] std::unique_ptr<VoiceBank> swapVoices(std::unique_ptr<VoiceBank> voices) noexcept;
    void seek(std::int64_t frame) noexcept;
    /// Overwrites any whole number of frames.
    void render(std::span<float> interleaved) noexcept;

private:
    RenderSetupPtr m_setup;
    std::unique_ptr<VoiceBank> m_voices;
    std::unique_ptr<Mixer> m_mixer;
    std::int64_t m_position = 0;
    /// The hop that holds the position, channel after channel.
    FloatBuffer m_block;
    std::optional<std::int64_t> m_blockIndex;
};

} // namespace sough
