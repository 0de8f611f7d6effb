#include "core/render/Renderer.h"

#include "core/dsp/FlushDenormals.h"
#include "core/render/Mixer.h"

namespace sough {

Renderer::Renderer(RenderSetupPtr setup, std::unique_ptr<VoiceBank> voices)
    : m_setup(std::move(setup)),
      m_voices(std::move(voices)),
      m_mixer(std::make_unique<Mixer>(*m_setup)),
      m_block(m_setup->channelCount() * m_setup->hopFrames)
{
}

Renderer::Renderer(RenderSetupPtr setup, ScenePtr scene)
    : Renderer(std::move(setup), std::make_unique<VoiceBank>(std::move(scene)))
{
}

Renderer::~Renderer() = default;

std::unique_ptr<VoiceBank> Renderer::swapVoices(std::unique_ptr<VoiceBank> voices) noexcept
{
    if (m_blockIndex) {
        voices->continueFrom(*m_voices, static_cast<double>(m_position) / m_setup->settings.rateHz);
    }
    m_voices.swap(voices);
    return voices;
}

void Renderer::seek(std::int64_t frame) noexcept
{
    m_position = std::max<std::int64_t>(frame, 0);
    m_blockIndex.reset();
}

void Renderer::render(std::span<float> interleaved) noexcept
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::size_t channelCount = m_setup->channelCount();
    const std::size_t hopFrames = m_setup->hopFrames;
    while (interleaved.size() >= channelCount) {
        const std::int64_t blockIndex = m_position / static_cast<std::int64_t>(hopFrames);
        if (!m_blockIndex) {
            m_voices->reset();
            m_mixer->prime(*m_voices, blockIndex, m_block);
        }
        if (m_blockIndex != blockIndex) {
            m_mixer->mixBlock(*m_voices, blockIndex, m_block);
            m_blockIndex = blockIndex;
        }
        const std::size_t first = static_cast<std::size_t>(m_position) % hopFrames;
        const std::size_t frames = std::min(hopFrames - first, interleaved.size() / channelCount);
        for (std::size_t channel = 0; channel < channelCount; ++channel) {
            for (std::size_t frame = 0; frame < frames; ++frame) {
                interleaved[frame * channelCount + channel] = m_block[channel * hopFrames + first + frame];
            }
        }
        interleaved = interleaved.subspan(frames * channelCount);
        m_position += static_cast<std::int64_t>(frames);
    }
}

} // namespace sough
