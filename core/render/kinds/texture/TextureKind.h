#pragma once

#include "core/render/kinds/Kind.h"
#include "core/render/kinds/texture/TakeReader.h"

namespace sough {

struct SecondaryReadings;
class TextureVoice;

/// Plays the takes of statistical textures, one reader for each secondary source.
class TextureKind final : public Kind {
public:
    TextureKind(const RenderSetup &setup, Panning &panning);

    static bool playsWhole(const Sound &sound);
    static std::string problem(const Source &source, std::uint64_t seed);
    static bool join(Voice &voice, std::uint64_t seed);
    void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;

private:
    void add(Voice &voice, std::size_t index, const Moment &moment) noexcept;
    bool gather(const TextureVoice &texture, const SecondaryReadings &heard, const Hop &hop) noexcept;
    void scatterPhases(RandomKey key, double depth, double commonPhase, double seconds,
                       Spectrum &spectrum) const noexcept;

    const RenderSetup &m_setup;
    /// The bins between which a scattered phase runs straight.
    std::vector<std::size_t> m_knotBins;
    TakeReader m_reader;
    Panning &m_panning;
    FloatBuffer m_piece;
    Spectrum m_loosened;
    /// What the channels keep of their correlation, by the fourth root of what depthFor() is asked.
    static constexpr std::size_t kLastMark = 32;
    std::array<double, kLastMark + 1> m_correlationsLeft{};
};

} // namespace sough
