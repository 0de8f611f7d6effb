#pragma once

#include "core/render/kinds/bed/BedImage.h"
#include "core/render/voices/LevelKernels.h"

namespace sough {

/// Works out the band powers with which the beds of a batch of voices reach the listener during a hop.
class BedKind final : public Kind {
public:
    BedKind(const RenderSetup & /*setup*/, Panning &panning) : m_panning(panning) {}

    static bool join(Voice &voice, std::uint64_t seed);
    /// Plain voices go to the standard lane, and the others, less their long bands, to the fine one.
    void emit(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;
    void emitLong(std::span<Voice> voices, VoiceMask mask, const Moment &moment) noexcept override;

private:
    /// Rows that pass faster than hops are averaged over up to this many readings, so that no burst slips through.
    static constexpr std::size_t kMostReadings = 16;
    static constexpr std::size_t kMostTaps = 3 * kMostReadings;

    /// Writes copies of `pattern` with their rows and weights, and returns the end of them.
    static LevelTap *listTaps(const Envelope &bed, PlayedSpan span, const Cues &cues, const LevelTap &pattern,
                              LevelTap *taps) noexcept;
    /// False if the voice is silent.
    bool readFine(Voice &voice, std::size_t index, const Moment &moment, FineValues &powers) noexcept;
    bool readLayers(PlayedSound &played, PlayedSpan span, FineValues &powers) noexcept;

    void send(Voice &voice, std::size_t index, const Moment &moment, const BedImage::Part &part) noexcept;

    Panning &m_panning;
    BedImage m_image;
    std::array<LevelTap, kBatchSize * kMostTaps> m_taps{};
    std::array<LevelTap, kMostTaps> m_fineTaps{};
};

} // namespace sough
