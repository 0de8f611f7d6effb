#pragma once

#include "core/render/BedReader.h"
#include "core/render/Lane.h"
#include "core/render/VoiceBank.h"

namespace sough {

/// Makes one block, a hop long, after another: places the voices, feeds their layers to the lanes and sums those.
/// Frame n of a lane is centred on n of its hops, so block n is complete with frame n + 2.
class Mixer {
public:
    /// `setup` must outlive it.
    explicit Mixer(const RenderSetup &setup);

    /// Forgets the past, and replays as much of it as reaches into a block. Spoils `scratch`, which is one block.
    void prime(VoiceBank &voices, std::int64_t blockIndex, std::span<float> scratch) noexcept;
    /// Overwrites `planar` with the block after the last, or the one that it was primed for.
    void mixBlock(VoiceBank &voices, std::int64_t blockIndex, std::span<float> planar) noexcept;

private:
    void place(VoiceBank &voices, std::size_t batch, const ListenerPose &listener, double seconds) noexcept;
    void addStandardFrame(VoiceBank &voices, std::int64_t frameIndex) noexcept;

    const RenderSetup &m_setup;
    Placements m_placements{};
    BedReader m_beds;
    Lane m_standard;
};

} // namespace sough
