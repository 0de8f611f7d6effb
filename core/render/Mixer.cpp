#include "core/render/Mixer.h"

#include "core/dsp/Windows.h"

namespace sough {
namespace {

constexpr std::int64_t kHopsPerFrame = kOverlap;

} // namespace

Mixer::Mixer(const RenderSetup &setup) : m_setup(setup), m_standard(setup, setup.standard, 0) {}

void Mixer::place(VoiceBank &voices, std::size_t batch, const ListenerPose &listener, double seconds) noexcept
{
    voices.place(batch, listener, seconds, m_placements);
    // ambiX describes the sound field itself, and loosening its channels would make that false.
    if (m_setup.layout.kind == Layout::Kind::Ambisonic) {
        m_placements.correlation.fill(1);
    }
}

void Mixer::addStandardFrame(VoiceBank &voices, std::int64_t frameIndex) noexcept
{
    const double hopSeconds = m_setup.hopSeconds();
    const double seconds = static_cast<double>(frameIndex) * hopSeconds;
    const ListenerPose listener = ListenerPose::at(voices.scene().listener, seconds);
    m_standard.beginFrame(voices.scene().seed, frameIndex);
    for (std::size_t batch = 0; batch < voices.batchCount(); ++batch) {
        place(voices, batch, listener, seconds);
        m_beds.read(voices.batch(batch), m_placements, seconds, hopSeconds, m_standard.batch());
        m_standard.addBatch(m_placements);
    }
    m_standard.endFrame();
}

void Mixer::prime(VoiceBank &voices, std::int64_t blockIndex, std::span<float> scratch) noexcept
{
    m_standard.output().clear();
    for (std::int64_t earlier = blockIndex - kHopsPerFrame + 1; earlier < blockIndex; ++earlier) {
        mixBlock(voices, earlier, scratch);
    }
}

void Mixer::mixBlock(VoiceBank &voices, std::int64_t blockIndex, std::span<float> planar) noexcept
{
    addStandardFrame(voices, blockIndex + kHopsPerFrame / 2);
    std::ranges::fill(planar, 0.0F);
    m_standard.output().takeInto(planar, m_setup.hopFrames);
}

} // namespace sough
