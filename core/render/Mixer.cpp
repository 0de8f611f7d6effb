#include "core/render/Mixer.h"

#include "core/dsp/Windows.h"
#include "core/render/kinds/Kinds.h"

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

Mixer::Mixer(const RenderSetup &setup, VoiceBank &voices) : m_setup(setup), m_voices(voices), m_panning(setup)
{
    m_placements.isField = setup.layout.kind == Layout::Kind::Ambisonic;
    for (const KindEntry &kind : kinds()) {
        m_kinds.push_back(kind.make(setup, m_panning));
    }
}

void Mixer::run(Step step, VoiceBatch &batch, const ListenerPose &listener, const Hop &hop) noexcept
{
    batch.place(listener, hop.seconds, m_placements);
    if (m_placements.isField) {
        m_placements.correlation.fill(1);
    }
    const Moment moment{.hop = hop, .listener = m_voices.listener, .placements = m_placements};
    for (std::size_t kind = 0; kind < m_kinds.size(); ++kind) {
        if (const VoiceMask mask = batch.voicesOf(kind) & m_placements.heard; mask != 0) {
            (*m_kinds[kind].*step)(batch.voices(), mask, moment);
        }
    }
}

void Mixer::mixStandard(std::int64_t blockIndex, std::span<float> planar) noexcept
{
    const Hop hop(blockIndex + kHopsPerFrame / 2, m_setup.hopSeconds());
    const ListenerPose listener = m_voices.poseAt(hop.seconds);
    m_panning.beginFrame(m_voices.seed, hop.index);
    for (const std::unique_ptr<VoiceBatch> &batch : m_voices.batches()) {
        run(&Kind::emit, *batch, listener, hop);
        m_panning.endBatch(m_placements);
    }
    m_panning.endFrame(planar);
}

/// A long frame is gathered in equal shares over the blocks up to its own, so that no callback has all of its work.
void Mixer::mixLow(std::int64_t blockIndex, std::span<float> planar) noexcept
{
    Lane &lane = m_panning.low;
    const std::int64_t dueBlock = roundedDown(blockIndex + kBlocksPerLowHop - 1, kBlocksPerLowHop);
    const Hop hop(dueBlock / kBlocksPerLowHop + kHopsPerFrame / 2, kBlocksPerLowHop * m_setup.hopSeconds());
    const VoiceBank::Batches &batches = m_voices.batches();
    const std::size_t dueBatches =
        batches.size() * static_cast<std::size_t>(kBlocksPerLowHop - (dueBlock - blockIndex)) / kLongLaneFactor;
    const ListenerPose listener = m_voices.poseAt(hop.seconds);
    lane.beginFrame(m_voices.seed, hop.index);
    for (; m_lowBatchCount < dueBatches; ++m_lowBatchCount) {
        if (VoiceBatch &batch = *batches[m_lowBatchCount]; batch.hasLongBands()) {
            run(&Kind::emitLong, batch, listener, hop);
            lane.addBatch(m_placements);
        }
    }
    if (blockIndex == dueBlock) {
        lane.endFrame();
        m_lowBatchCount = 0;
    }
    lane.output().takeInto(planar, m_setup.hopFrames);
}

void Mixer::replayHistory(std::int64_t untilFrameIndex) noexcept
{
    const std::int64_t firstFrameIndex = roundedDown(untilFrameIndex, Kind::kHistoryHops) - Kind::kHistoryHops;
    for (const std::unique_ptr<VoiceBatch> &batch : m_voices.batches()) {
        for (std::int64_t frameIndex = firstFrameIndex; frameIndex < untilFrameIndex && batch->hasHistory();
             ++frameIndex) {
            const Hop hop(frameIndex, m_setup.hopSeconds());
            run(&Kind::replay, *batch, m_voices.poseAt(hop.seconds), hop);
        }
    }
}

void Mixer::clear() noexcept
{
    // Ending a long frame that is part gathered is what empties its engine.
    m_panning.low.endFrame();
    m_lowBatchCount = 0;
    m_panning.clear();
}

void Mixer::prime(std::int64_t blockIndex, std::span<float> scratch) noexcept
{
    const std::int64_t firstBlock = blockIndex - (kHopsPerFrame - 1);
    replayHistory(firstBlock + kHopsPerFrame / 2);
    for (std::int64_t earlier = firstBlock; earlier < blockIndex; ++earlier) {
        mixStandard(earlier, scratch);
    }
    const std::int64_t firstLowBlock =
        roundedDown(blockIndex, kBlocksPerLowHop) - (kHopsPerFrame - 1) * kBlocksPerLowHop;
    for (std::int64_t earlier = firstLowBlock; earlier < blockIndex; ++earlier) {
        mixLow(earlier, scratch);
    }
}

void Mixer::mixBlock(std::int64_t blockIndex, std::span<float> planar) noexcept
{
    std::ranges::fill(planar, 0.0F);
    mixStandard(blockIndex, planar);
    mixLow(blockIndex, planar);
}

void Mixer::ringOut(std::span<float> planar) noexcept
{
    std::ranges::fill(planar, 0.0F);
    m_panning.ringOut(planar);
}

} // namespace sough
