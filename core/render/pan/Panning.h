#pragma once

#include "core/render/pan/Lane.h"
#include "core/render/pan/NarrowPieces.h"
#include "core/render/pan/SpectralLines.h"
#include "core/render/voices/Aim.h"

namespace sough {

/// Takes all that has a direction to the channels: band powers, spectral lines and short waveforms. It knows nothing
/// of where they come from. Frame n of a lane is centred on n of its hops. All but construction suits the audio thread.
class Panning {
public:
    /// `setup` must outlive it.
    explicit Panning(const RenderSetup &setup);

    /// Band powers: in 32 bands, in 128, and the lowest of those through the long window.
    Lane standard;
    Lane fine;
    Lane low;
    SpectralLines lines;
    /// Makes the spectrum of a piece of a longer waveform, for addPiece().
    PieceFilter pieces;

    /// A whole event, with silence on both sides of it in its frame. Below a correlation of 1, each channel turns
    /// its phase by an angle that is drawn from `key`.
    void addBurst(const Spectrum &burst, float gain, const Aim &aim, RandomKey key) noexcept;
    /// The same for a piece of a tone that stays near `hz`, as NarrowPieces takes it. It costs no transform of its own.
    void addNarrow(std::span<const float> cosines, std::span<const float> sines, double hz, std::complex<float> gain,
                   const Aim &aim, RandomKey key) noexcept;
    /// Calls use(channel, add) for each channel that the direction reaches. add(spectrum, gain) adds to that channel.
    template <class Use> void addPiece(Direction direction, const Use &use) noexcept
    {
        for (const ChannelGain &channel : m_steering.aim(direction)) {
            use(channel.channel, [&](const Spectrum &piece, float gain) {
                m_steering.mix(piece, gain, channel, pieces.frame().spectra());
            });
        }
    }

    /// These are for all but the long lane. Ending a frame adds the next hop of each channel to `planar`.
    void beginFrame(std::uint64_t seed, std::int64_t frameIndex) noexcept;
    void endBatch(const Placements &placements) noexcept;
    void endFrame(std::span<float> planar) noexcept;

    /// With no new frame, adds the next hop of what is still fading out in all lanes.
    void ringOut(std::span<float> planar) noexcept;
    void clear() noexcept;

private:
    /// The long lane's is the last.
    std::array<OverlapAdd *, 5> outputs() noexcept;

    std::size_t m_hopFrames;
    double m_binHz;
    Steering m_steering;
    NarrowPieces m_narrow;
    EventFrame m_bursts;
};

} // namespace sough
