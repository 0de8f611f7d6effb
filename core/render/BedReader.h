#pragma once

#include "core/render/Engine.h"
#include "core/render/LevelKernels.h"
#include "core/render/Voice.h"

namespace sough {

/// Works out the band powers with which a batch of voices reaches the listener.
class BedReader {
public:
    BedReader() noexcept;

    /// Lists in `batch` the voices that sound during the hop centred on `seconds`.
    void read(std::span<Voice> voices, const Placements &placements, double seconds, double hopSeconds,
              NoiseBatch &batch) noexcept;

private:
    /// Rows that pass faster than hops are averaged over up to this many readings, so that no burst slips through.
    static constexpr std::size_t kMostReadings = 16;

    BandValues m_airDbPerMetre{};
    std::array<LevelTap, kBatchSize * 3 * kMostReadings> m_taps{};
};

} // namespace sough
