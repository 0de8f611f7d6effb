#pragma once

#include "core/render/kinds/Kind.h"
#include "core/render/voices/VoiceBank.h"

namespace sough {

/// Makes one block, a hop long, after another: places the voices, and has each kind emit them into the panning.
/// A block is complete with the frame two hops on.
class Mixer {
public:
    /// Both must outlive it.
    Mixer(const RenderSetup &setup, VoiceBank &voices);

    /// Forgets the past. The blocks that follow rise from silence over a window.
    void clear() noexcept;
    /// After clear(), replays as much of the past as reaches into a block. Spoils `scratch`, which is one block.
    void prime(std::int64_t blockIndex, std::span<float> scratch) noexcept;
    /// Overwrites `planar` with the block after the last, or the one that it was primed for.
    void mixBlock(std::int64_t blockIndex, std::span<float> planar) noexcept;
    /// The same with no new frames, so that the blocks fall to silence over a window.
    void ringOut(std::span<float> planar) noexcept;

private:
    using Step = void (Kind::*)(std::span<Voice>, VoiceMask, const Moment &) noexcept;

    void run(Step step, VoiceBatch &batch, const ListenerPose &listener, const Hop &hop) noexcept;
    void replayHistory(std::int64_t untilFrameIndex) noexcept;
    void mixStandard(std::int64_t blockIndex, std::span<float> planar) noexcept;
    void mixLow(std::int64_t blockIndex, std::span<float> planar) noexcept;

    const RenderSetup &m_setup;
    VoiceBank &m_voices;
    Placements m_placements{};
    Panning m_panning;
    std::vector<std::unique_ptr<Kind>> m_kinds;
    /// How many batches are in the long frame that is being gathered.
    std::size_t m_lowBatchCount = 0;
};

} // namespace sough
