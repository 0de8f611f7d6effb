#pragma once

#include "core/render/pan/PieceFilter.h"
#include "core/render/pan/Steering.h"
#include "core/render/kinds/texture/TakeReader.h"
#include "core/render/voices/Voice.h"

namespace sough {

struct SecondaryReadings;

/// Plays the takes of statistical textures, one reader for each secondary source.
/// All but construction suits the audio thread.
class TextureLane {
public:
    /// Both must outlive it.
    TextureLane(const RenderSetup &setup, PieceFilter &pieces);

    void add(Voice &voice, const Placements &placements, std::size_t index, const Hop &hop) noexcept;

private:
    bool gather(const TextureVoice &texture, const SecondaryReadings &heard, const Hop &hop) noexcept;
    void scatterPhases(RandomKey key, double depth, double commonPhase, double seconds,
                       Spectrum &spectrum) const noexcept;

    const RenderSetup &m_setup;
    /// The bins between which a scattered phase runs straight.
    std::vector<std::size_t> m_knotBins;
    TakeReader m_reader;
    Steering m_steering;
    PieceFilter &m_pieces;
    FloatBuffer m_piece;
    Spectrum m_loosened;
    /// What the channels keep of their correlation, by the fourth root of what depthFor() is asked.
    static constexpr std::size_t kLastMark = 32;
    std::array<double, kLastMark + 1> m_correlationsLeft{};
};

} // namespace sough
