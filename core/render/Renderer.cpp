#include "core/render/Renderer.h"

#include "core/dsp/FlushDenormals.h"
#include "core/render/Mixer.h"
#include "core/render/SceneFeed.h"
#include "core/render/kinds/Kinds.h"

#include <cstring>

namespace sough {
namespace {

/// In plain voices of the pooled engine, of which one core renders about 40,000. Seven hops of this many
/// therefore take a quarter of one hop's time.
constexpr std::size_t kCheapCost = 1500;
constexpr std::size_t kPerSourceCost = 150;

} // namespace

Renderer::Renderer(RenderSetupPtr setup, std::shared_ptr<VoiceBank> voices, SceneFeed *feed)
    : m_setup(std::move(setup)),
      m_feed(feed),
      m_voices(std::move(voices)),
      m_mixer(std::make_unique<Mixer>(*m_setup, *m_voices)),
      m_block(m_setup->channelCount() * m_setup->hopFrames),
      m_tail(m_setup->channelCount() * (m_setup->low.window.size() + m_setup->hopFrames))
{
}

Renderer::Renderer(RenderSetupPtr setup, const ScenePtr &scene, std::optional<std::uint32_t> onlyId)
    : Renderer(std::move(setup), makeVoices(*scene, onlyId), nullptr)
{
}

Renderer::Renderer(RenderSetupPtr setup, SceneFeed &feed) : Renderer(std::move(setup), feed.voices(), &feed) {}

Renderer::~Renderer() = default;

void Renderer::takeEdits() noexcept
{
    if (m_feed != nullptr) {
        const double seconds = static_cast<double>(m_position) / m_setup->settings.rateHz;
        m_feed->deliver(m_blockIndex ? std::optional(seconds) : std::nullopt);
    }
}

void Renderer::seek(std::int64_t frame) noexcept
{
    m_position = std::max<std::int64_t>(frame, 0);
    m_blockIndex.reset();
    m_tailSamplesLeft = 0;
}

bool Renderer::seeksCheaply() const noexcept
{
    const bool pooled = m_setup->settings.engine == EngineKind::Pooled;
    return m_voices->cost() + (pooled ? 0 : kPerSourceCost * m_voices->size()) <= kCheapCost;
}

void Renderer::crossfadeTo(std::int64_t frame) noexcept
{
    const std::int64_t hopFrames = static_cast<std::int64_t>(m_setup->hopFrames);
    if (m_blockIndex) {
        const std::size_t used = static_cast<std::size_t>(m_position - *m_blockIndex * hopFrames);
        const std::size_t earlierSamples =
            std::exchange(m_tailSamplesLeft, m_tail.size() - used * m_setup->channelCount());
        // What is left of an earlier crossfade goes on under this one.
        const std::size_t keptSamples = std::min(earlierSamples, m_tailSamplesLeft);
        std::span<float> rest = std::span(m_tail).last(m_tailSamplesLeft);
        std::memmove(rest.data(), std::span(m_tail).last(earlierSamples).data(), keptSamples * sizeof(float));
        std::ranges::fill(rest.subspan(keptSamples), 0.0F);
        for (std::size_t first = used; !rest.empty(); first = 0) {
            const std::size_t samples = m_block.size() - first * m_setup->channelCount();
            addBlockTo(rest.first(samples), first);
            rest = rest.subspan(samples);
            m_mixer->ringOut(m_block);
        }
    }
    m_voices->reset();
    m_mixer->clear();
    // A frame starts with a block, so the new place is silent until the next one.
    m_position = std::max<std::int64_t>(frame, 0);
    m_blockIndex = (m_position + hopFrames - 1) / hopFrames - 1;
    std::ranges::fill(m_block, 0.0F);
}

void Renderer::addBlockTo(std::span<float> interleaved, std::size_t first) const noexcept
{
    const std::size_t channelCount = m_setup->channelCount();
    const std::size_t frames = interleaved.size() / channelCount;
    for (std::size_t channel = 0; channel < channelCount; ++channel) {
        const float *const samples = m_block.data() + channel * m_setup->hopFrames + first;
        for (std::size_t frame = 0; frame < frames; ++frame) {
            interleaved[frame * channelCount + channel] += samples[frame];
        }
    }
}

void Renderer::render(std::span<float> interleaved) noexcept
{
    [[maybe_unused]] const FlushDenormals flush;
    const std::size_t channelCount = m_setup->channelCount();
    const std::size_t hopFrames = m_setup->hopFrames;
    const std::size_t tailSamples = std::min(m_tailSamplesLeft, interleaved.size());
    std::ranges::copy(std::span(m_tail).last(m_tailSamplesLeft).first(tailSamples), interleaved.begin());
    std::ranges::fill(interleaved.subspan(tailSamples), 0.0F);
    m_tailSamplesLeft -= tailSamples;

    while (interleaved.size() >= channelCount) {
        const std::int64_t blockIndex = m_position / static_cast<std::int64_t>(hopFrames);
        if (!m_blockIndex) {
            m_voices->reset();
            m_mixer->clear();
            m_mixer->prime(blockIndex, m_block);
        }
        if (m_blockIndex != blockIndex) {
            m_mixer->mixBlock(blockIndex, m_block);
            m_blockIndex = blockIndex;
        }
        const std::size_t first = static_cast<std::size_t>(m_position) % hopFrames;
        const std::size_t frames = std::min(hopFrames - first, interleaved.size() / channelCount);
        addBlockTo(interleaved.first(frames * channelCount), first);
        interleaved = interleaved.subspan(frames * channelCount);
        m_position += static_cast<std::int64_t>(frames);
    }
}

} // namespace sough
