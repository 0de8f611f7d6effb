#pragma once

#include "core/dsp/FirKernels.h"
#include "core/render/pan/PieceFilter.h"
#include "core/render/pan/Steering.h"
#include "core/render/voices/Voice.h"

namespace sough {

struct Strike;

/// Plays the contacts of rolling sounds, each from its own direction in the source's arc. A contact keeps its place in
/// the arc while it rings, and moves with the source. All but construction suits the audio thread.
class ContactLane {
public:
    /// Both must outlive it.
    ContactLane(const RenderSetup &setup, PieceFilter &pieces);

    void add(Voice &voice, const Listener &listener, const Placements &placements, std::size_t index,
             std::int64_t frameIndex) noexcept;

private:
    std::span<float> piece() noexcept;
    void gather(const Strike &strike, std::int64_t firstFrame) noexcept;
    /// Sends the piece, and leaves it silent. Each channel turns it upside down with the chance `flipChance`.
    void send(Direction direction, RandomKey key, double flipChance) noexcept;

    const RenderSetup &m_setup;
    Varispeed m_varispeed;
    Steering m_steering;
    /// The piece, with the spare room that Varispeed needs.
    FloatBuffer m_room;
    PieceFilter &m_pieces;
};

} // namespace sough
