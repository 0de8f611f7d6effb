#include "core/render/Mixer.h"

#include "core/dsp/Windows.h"

namespace sough {
namespace {

constexpr std::int64_t kHopsPerFrame = kOverlap;
constexpr std::int64_t kBlocksPerLowHop = kLongLaneFactor;

/// The multiple of `step`, a power of two, that is not above `value`.
constexpr std::int64_t roundedDown(std::int64_t value, std::int64_t step) noexcept
{
    return value & -step;
}

} // namespace

Mixer::Mixer(const RenderSetup &setup)
    : m_setup(setup),
      m_partials(setup),
      m_standard(setup, setup.standard, 0),
      m_fine(setup, setup.fine, 1),
      m_low(setup, setup.low, 2),
      m_crackles(setup),
      m_pieces(setup),
      m_textures(setup, m_pieces),
      m_contacts(setup, m_pieces)
{
}

void Mixer::place(VoiceBank &voices, std::size_t batch, const ListenerPose &listener, double seconds) noexcept
{
    voices.place(batch, listener, seconds, m_placements);
    // ambiX describes the sound field itself, and loosening its channels would make that false.
    if (m_setup.layout.kind == Layout::Kind::Ambisonic) {
        m_placements.correlation.fill(1);
    }
}

void Mixer::addEvents(std::span<Voice> voices, const Listener &listener, const Hop &hop) noexcept
{
    for (std::size_t index = 0; index < voices.size(); ++index) {
        if (voices[index].hasCrackles) {
            m_crackles.add(voices[index], m_placements, index, hop.index);
        }
        if (voices[index].hasPartials) {
            m_partials.add(voices[index], m_placements, index, hop, false);
        }
        if (voices[index].texture) {
            m_textures.add(voices[index], m_placements, index, hop);
        }
        if (voices[index].contacts) {
            m_contacts.add(voices[index], listener, m_placements, index, hop.index);
        }
    }
}

void Mixer::mixStandard(VoiceBank &voices, std::int64_t blockIndex, std::span<float> planar) noexcept
{
    const Hop hop(blockIndex + kHopsPerFrame / 2, m_setup.hopSeconds());
    const ListenerPose listener = ListenerPose::at(voices.scene().listener, hop.seconds);
    m_standard.beginFrame(voices.scene().seed, hop.index);
    m_fine.beginFrame(voices.scene().seed, hop.index);
    for (std::size_t batch = 0; batch < voices.batchCount(); ++batch) {
        place(voices, batch, listener, hop.seconds);
        m_beds.read(voices.batch(batch), m_placements, hop, m_standard.batch(), m_fine.batch());
        m_standard.addBatch(m_placements);
        m_fine.addBatch(m_placements);
        if (voices.needs(batch).events) {
            addEvents(voices.batch(batch), voices.scene().listener, hop);
        }
    }
    m_standard.endFrame(m_partials.spectra());
    m_partials.clear();
    m_fine.endFrame();
    m_crackles.frame().end();
    m_pieces.frame().end();
    for (OverlapAdd *const output :
         {&m_standard.output(), &m_fine.output(), &m_crackles.frame().output(), &m_pieces.frame().output()}) {
        output->takeInto(planar, m_setup.hopFrames);
    }
}

void Mixer::mixLow(VoiceBank &voices, std::int64_t blockIndex, std::span<float> planar) noexcept
{
    if (blockIndex % kBlocksPerLowHop == 0) {
        const Hop hop(blockIndex / kBlocksPerLowHop + kHopsPerFrame / 2, kBlocksPerLowHop * m_setup.hopSeconds());
        const ListenerPose listener = ListenerPose::at(voices.scene().listener, hop.seconds);
        m_low.beginFrame(voices.scene().seed, hop.index);
        for (std::size_t batch = 0; batch < voices.batchCount(); ++batch) {
            if (voices.needs(batch).lowLane) {
                place(voices, batch, listener, hop.seconds);
                m_beds.readLow(voices.batch(batch), m_placements, hop, m_low.batch());
                m_low.addBatch(m_placements);
            }
        }
        m_low.endFrame();
    }
    m_low.output().takeInto(planar, m_setup.hopFrames);
}

void Mixer::replayPhases(VoiceBank &voices, std::int64_t untilFrameIndex) noexcept
{
    const std::int64_t firstFrameIndex =
        roundedDown(untilFrameIndex, PartialWriter::kSpanHops) - PartialWriter::kSpanHops;
    for (std::size_t batch = 0; batch < voices.batchCount(); ++batch) {
        const std::span<Voice> members = voices.batch(batch);
        for (std::int64_t frameIndex = firstFrameIndex; frameIndex < untilFrameIndex && voices.needs(batch).history;
             ++frameIndex) {
            const Hop hop(frameIndex, m_setup.hopSeconds());
            place(voices, batch, ListenerPose::at(voices.scene().listener, hop.seconds), hop.seconds);
            for (std::size_t index = 0; index < members.size(); ++index) {
                if (members[index].hasPartials && members[index].bends) {
                    m_partials.add(members[index], m_placements, index, hop, true);
                }
            }
        }
    }
}

void Mixer::prime(VoiceBank &voices, std::int64_t blockIndex, std::span<float> scratch) noexcept
{
    for (OverlapAdd *const output : {&m_standard.output(), &m_fine.output(), &m_low.output(),
                                     &m_crackles.frame().output(), &m_pieces.frame().output()}) {
        output->clear();
    }
    const std::int64_t firstBlock = blockIndex - (kHopsPerFrame - 1);
    replayPhases(voices, firstBlock + kHopsPerFrame / 2);
    for (std::int64_t earlier = firstBlock; earlier < blockIndex; ++earlier) {
        mixStandard(voices, earlier, scratch);
    }
    const std::int64_t firstLowBlock =
        roundedDown(blockIndex, kBlocksPerLowHop) - (kHopsPerFrame - 1) * kBlocksPerLowHop;
    for (std::int64_t earlier = firstLowBlock; earlier < blockIndex; ++earlier) {
        mixLow(voices, earlier, scratch);
    }
}

void Mixer::mixBlock(VoiceBank &voices, std::int64_t blockIndex, std::span<float> planar) noexcept
{
    std::ranges::fill(planar, 0.0F);
    mixStandard(voices, blockIndex, planar);
    mixLow(voices, blockIndex, planar);
}

} // namespace sough
