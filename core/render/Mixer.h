#pragma once

#include "core/render/kinds/bed/BedReader.h"
#include "core/render/kinds/contacts/ContactLane.h"
#include "core/render/kinds/crackles/CrackleLane.h"
#include "core/render/pan/Lane.h"
#include "core/render/kinds/partials/PartialWriter.h"
#include "core/render/kinds/texture/TextureLane.h"
#include "core/render/voices/VoiceBank.h"

namespace sough {

/// Makes one block, a hop long, after another: places the voices, feeds their layers to the lanes and sums those.
/// Frame n of a lane is centred on n of its hops, so a block is complete with the frame two hops on.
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
    void replayPhases(VoiceBank &voices, std::int64_t untilFrameIndex) noexcept;
    void addEvents(std::span<Voice> voices, const Listener &listener, const Hop &hop) noexcept;
    void mixStandard(VoiceBank &voices, std::int64_t blockIndex, std::span<float> planar) noexcept;
    void mixLow(VoiceBank &voices, std::int64_t blockIndex, std::span<float> planar) noexcept;

    const RenderSetup &m_setup;
    Placements m_placements{};
    BedReader m_beds;
    PartialWriter m_partials;
    Lane m_standard;
    Lane m_fine;
    Lane m_low;
    CrackleLane m_crackles;
    /// For both of the lanes that play waveforms.
    PieceFilter m_pieces;
    TextureLane m_textures;
    ContactLane m_contacts;
};

} // namespace sough
