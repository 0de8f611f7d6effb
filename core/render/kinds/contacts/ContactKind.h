#pragma once

#include "core/dsp/FirKernels.h"
#include "core/render/kinds/Kind.h"

namespace sough {

struct Strike;

/// Plays the contacts of rolling sounds, each from its own direction in the source's arc. A contact keeps its place in
/// the arc while it rings, and moves with the source.
class ContactKind final : public Kind {
public:
    ContactKind(const RenderSetup &setup, Panning &panning);

    static bool join(Voice &voice, std::uint64_t seed);
    void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;

private:
    void add(Voice &voice, std::size_t index, const Moment &moment) noexcept;
    std::span<float> piece() noexcept;
    void gather(const Strike &strike, std::int64_t firstFrame) noexcept;
    /// Sends the piece, and leaves it silent. Each channel turns it upside down with the chance `flipChance`.
    void send(Direction direction, RandomKey key, double flipChance) noexcept;

    const RenderSetup &m_setup;
    Panning &m_panning;
    Varispeed m_varispeed;
    /// The piece, with the spare room that Varispeed needs.
    FloatBuffer m_room;
};

} // namespace sough
