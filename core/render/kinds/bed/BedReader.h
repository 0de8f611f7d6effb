#pragma once

#include "core/render/pan/Engine.h"
#include "core/render/voices/LevelKernels.h"
#include "core/render/voices/Voice.h"

namespace sough {

/// Works out the band powers with which the beds of a batch of voices reach the listener during a hop.
class BedReader {
public:
    /// Lists the plain voices in `standard`, and the others, less their long bands, in `fine`.
    void read(std::span<Voice> voices, const Placements &placements, const Hop &hop, NoiseBatch &standard,
              NoiseBatch &fine) noexcept;
    /// Lists the long bands.
    void readLow(std::span<Voice> voices, const Placements &placements, const Hop &hop, NoiseBatch &low) noexcept;

private:
    /// Rows that pass faster than hops are averaged over up to this many readings, so that no burst slips through.
    static constexpr std::size_t kMostReadings = 16;
    static constexpr std::size_t kMostTaps = 3 * kMostReadings;

    /// Writes copies of `pattern` with their rows and weights, and returns the end of them.
    static LevelTap *listTaps(const Envelope &bed, PlayedSpan span, const Cues &cues, const LevelTap &pattern,
                              LevelTap *taps) noexcept;
    /// False if the voice is silent.
    bool readFine(Voice &voice, const Placements &placements, std::size_t index, const Hop &hop,
                  FineValues &powers) noexcept;

    std::array<LevelTap, kBatchSize * kMostTaps> m_taps{};
    std::array<LevelTap, kMostTaps> m_fineTaps{};
};

} // namespace sough
